import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromedriverPath, chromiumArgs, chromiumPath, run } from '@unflake/lib-testing';
import { onTestFinished } from 'vitest';

export const fixtures = join(import.meta.dirname, 'fixtures');
const modules = join(import.meta.dirname, '../../../node_modules');

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'bail-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export interface Options {
  args?: string[];
  env?: Record<string, string>;
  /** Stands in for the system's temporary folder. */
  folder?: string;
  log?: string;
}

function runner(program: string, baseArgs: (options: Options) => string[], baseEnv = () => ({})) {
  return async (scenario: string, options: Options = {}) => {
    const {
      args = [],
      env,
      folder = temporaryFolder(),
      log = join(temporaryFolder(), 'log'),
    } = options;
    writeFileSync(log, '', { flag: 'a' });
    const { exitCode, output } = await run(
      process.execPath,
      [join(modules, program), ...baseArgs(options), ...args],
      {
        cwd: fixtures,
        env: {
          UNFLAKE_BAIL_DIR: undefined,
          NO_COLOR: '1',
          SCENARIO: scenario,
          LOG: log,
          TMPDIR: folder,
          ...baseEnv(),
          ...env,
        },
      },
    );
    const entries = readFileSync(log, 'utf8')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    const results = entries.filter((entry) => entry.status);
    const named = (status: string): string[] =>
      results.filter((entry) => entry.status === status).map((entry) => entry.name);
    return {
      exitCode,
      output,
      ran: entries.flatMap((entry): string[] => (entry.ran ? [entry.ran] : [])),
      passed: named('passed'),
      failed: named('failed'),
      skipped: named('skipped'),
      reasonOf: (name: string) => results.find((entry) => entry.name === name)?.reason,
      summaries: output.match(/(Run|Group) stopped by .* skipped\.$/gm) ?? [],
      leftovers: readdirSync(folder).filter((name) => name.startsWith('unflake-bail')),
    };
  };
}

const jasmineArgs = () => ['--config=jasmine/config.json'];

export const jasmine = runner('jasmine/bin/jasmine.js', jasmineArgs);
export const jasmine2 = runner('protractor/node_modules/jasmine/bin/jasmine.js', jasmineArgs);
export const vitest = runner('vitest/vitest.mjs', () => ['run', '--config=vitest/config.mjs']);
export const mocha = runner('mocha/bin/mocha.js', ({ env = {} }) => [
  ...(env.NO_SET_UP ? [] : ['--require', '@unflake/bail/mocha']),
  `--reporter=${env.REPORTER ?? './mocha/reporter.cjs'}`,
  '--timeout=100000',
  env.FILES ? 'files/*.cjs' : 'mocha/spec.cjs',
]);
export const protractor = runner(
  'protractor/bin/protractor',
  () => ['protractor/config.cjs'],
  () => ({
    CHROMIUM: JSON.stringify({
      binary: chromiumPath(),
      args: chromiumArgs(),
      chromeDriver: chromedriverPath(),
    }),
  }),
);

export type Runner = typeof jasmine;
export type Outcome = Awaited<ReturnType<Runner>>;
