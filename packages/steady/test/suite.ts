import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '@unflake/lib-testing';
import { installed, runnerSettings, startSuiteApp } from '@unflake/lib-testing/suites';
import { pages } from './pages.ts';

export interface Ran {
  exitCode: number | null;
  output: string;
  /** The message of each test that failed, by its title. */
  failures: Record<string, string>;
  passes: number;
}

async function runSuite(args: string[], env: object, read: (results) => [string, string?][]) {
  const app = await startSuiteApp(pages);
  const folder = mkdtempSync(join(tmpdir(), 'steady-'));
  try {
    const ran = await run(process.execPath, args, {
      cwd: join(import.meta.dirname, 'fixtures'),
      env: { ...runnerSettings(app.url), FOLDER: folder, ...env },
    });
    let tests: [string, string?][] = [];
    try {
      tests = read(JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8')));
    } catch {
      // A run that is refused writes no results.
    }
    const failed = tests.filter(([, message]) => message !== undefined);
    return {
      ...ran,
      failures: Object.fromEntries(failed),
      passes: tests.length - failed.length,
    };
  } finally {
    await app.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}

const specsOf = (suite) => [...(suite.specs ?? []), ...(suite.suites ?? []).flatMap(specsOf)];

export function runPlaywright(args: string[], env = {}, name = '@playwright/test'): Promise<Ran> {
  return runSuite(
    [installed(`${name}/cli.js`), 'test', ...args],
    { PLAYWRIGHT: name, ...env },
    (results) =>
      specsOf(results).map(({ title, tests }) => [title, tests[0].results[0].errors[0]?.message]),
  );
}

/** @param config what the fixture's config gets besides the browser, with `steady` for the plugin's options */
export function runProtractor(config: object, env = {}, name = 'protractor'): Promise<Ran> {
  return runSuite(
    [installed(`${name}/bin/protractor`), 'protractor.conf.cjs'],
    { CONFIG: JSON.stringify(config), ...env },
    (results) =>
      results.map(({ description, assertions }) => [
        description.trim(),
        assertions.find(({ passed }) => !passed)?.errorMsg,
      ]),
  );
}
