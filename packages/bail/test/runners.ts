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

type BaseArgs = (options: Options, scenario: string, folder: string) => string[];

function runner(program: string, baseArgs: BaseArgs, baseEnv = () => ({})) {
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
      [join(modules, program), ...baseArgs(options, scenario, folder), ...args],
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

const jasmineAt = (name: string) =>
  runner(`${name}/bin/jasmine.js`, () => ['--config=jasmine/config.json']);

const mochaAt = (program: string) =>
  runner(program, ({ env = {} }) => [
    ...(env.NO_SET_UP ? [] : ['--require', '@unflake/bail/mocha']),
    `--reporter=${env.REPORTER ?? './mocha/reporter.cjs'}`,
    '--timeout=100000',
    env.FILES ? 'files/*.cjs' : 'mocha/spec.cjs',
  ]);

const jestAt = (name: string) => runner(`${name}/bin/jest.js`, () => ['--config=jest/config.cjs']);

const playwrightAt = (name: string) =>
  runner(
    `${name}/cli.js`,
    () => ['test', '--config=playwright/config.cjs'],
    // Otherwise each run would compile the config into its own temporary folder.
    () => ({ PACKAGE: name, PWTEST_CACHE_DIR: join(modules, '.cache', name) }),
  );

const cucumberAt = (name: string) =>
  runner(
    `${name}/bin/cucumber.js`,
    ({ env = {} }, scenario, folder) => [
      ...(scenario
        ? ['cucumber/features', `--tags=@${scenario} or @always`]
        : ['cucumber/parallel']),
      ...(env.NO_SET_UP ? [] : ['--require=cucumber/set-up.cjs']),
      '--require=cucumber/steps.cjs',
      `--format=./cucumber/formatter.cjs:${folder}/unused`,
      ...(scenario === 'retries' ? ['--retry=1'] : []),
    ],
    () => ({ PACKAGE: name }),
  );

export const jasmine = jasmineAt('jasmine');
export const jasmine2 = jasmineAt('protractor/node_modules/jasmine');
export const jasmine3 = jasmineAt('jasmine3');
export const jasmine4 = jasmineAt('jasmine4');
export const mocha = mochaAt('mocha/bin/mocha.js');
export const mocha8 = mochaAt('mocha8/bin/mocha');
export const mocha10 = mochaAt('mocha10/bin/mocha.js');
export const jest = jestAt('jest');
export const jest29 = jestAt('jest29');
export const playwright = playwrightAt('@playwright/test');
export const playwright146 = playwrightAt('playwright146');
export const cucumber = cucumberAt('cucumber12');
export const cucumber9 = cucumberAt('cucumber9');
export const vitest = runner('vitest/vitest.mjs', () => ['run', '--config=vitest/config.mjs']);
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
