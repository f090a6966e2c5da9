import { run, type RunResult } from '@unflake/lib-testing';
import { runnerSettings } from '@unflake/lib-testing/suites';

export const RUNNERS: Record<string, string[]> = {
  Playwright: ['playwright', 'test'],
  Protractor: ['protractor', 'protractor.conf.cjs'],
};

export function runSuite(
  [program, ...args]: string[],
  url: string,
  env: Record<string, string>,
): Promise<RunResult> {
  return run(program!, args, { cwd: import.meta.dirname, env: { ...runnerSettings(url), ...env } });
}
