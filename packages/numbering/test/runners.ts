import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromedriverPath, chromiumArgs, chromiumPath, run } from '@unflake/lib-testing';
import { onTestFinished } from 'vitest';

type Env = Record<string, string | undefined>;

export const modules = join(import.meta.dirname, '../../../node_modules');
export const fixtures = (folder: string) => join(import.meta.dirname, 'fixtures', folder);

export async function runIn(folder: string, command: string, args: string[], env: Env = {}) {
  const clean = { INIT_CWD: undefined, UNFLAKE_ONLY: undefined, NO_COLOR: '1' };
  const result = await run(command, args, { cwd: fixtures(folder), env: { ...clean, ...env } });
  const lines = result.output.split('\n').map((line) => line.replace(/^\[[a-z][^\]]*\] /, ''));
  const tests = lines
    .filter((line) => /^\s*[✓~✗-] \d/.test(line))
    .map((line) =>
      line
        .trim()
        .replace(/ \([\d.]+ s\)/, '')
        .replace(/ +/g, ' '),
    );
  return {
    ...result,
    /** The lines of numbered tests, without layout or times. */
    tests,
    /** The same without their counters, sorted. */
    titles: tests.map((line) => line.replace(/ \[\d+\/\d+\]$/, '')).sort(),
    counters: tests.flatMap((line) => /\[(\d+\/\d+)\]$/.exec(line)?.[1] ?? []),
    totals: lines.flatMap((line) => /^(\d+ passed.*) in [\d.]+ m?s$/.exec(line)?.[1] ?? []),
    reruns: lines.flatMap((line) => /^ {2}Rerun: (.*)/.exec(line)?.[1] ?? []),
  };
}

export const program =
  (script: string, folder: string, ...always: string[]) =>
  (args: string[], env?: Env) =>
    runIn(folder, process.execPath, [join(modules, script), ...always, ...args], env);

export type Start = ReturnType<typeof program>;

const JASMINE_2 = 'protractor/node_modules/jasmine/bin/jasmine.js';
const JASMINE = 'jasmine/bin/jasmine.js';
const MOCHA = 'mocha/bin/mocha.js';

const jasmineAt = (name: string) =>
  program(`${name}/bin/jasmine.js`, 'suites', '--reporter=@unflake/numbering/jasmine');
const mochaAt = (script: string) =>
  program(script, 'suites', '--reporter', '@unflake/numbering/mocha');

export const withReporter = {
  jasmine2: program(JASMINE_2, 'suites', '--helper=add-reporter.cjs'),
  jasmine3: jasmineAt('jasmine3'),
  jasmine4: program('jasmine4/bin/jasmine.js', 'suites', '--helper=add-reporter.cjs'),
  jasmine: jasmineAt('jasmine'),
  mocha8: mochaAt('mocha8/bin/mocha'),
  mocha10: mochaAt('mocha10/bin/mocha.js'),
  mocha: mochaAt(MOCHA),
  vitest: program('vitest/vitest.mjs', 'vitest', 'run'),
};

export const withWrappers = {
  jasmine2: program(JASMINE_2, 'wrappers', '--helper=print-titles.cjs'),
  jasmine: program(JASMINE, 'wrappers', '--helper=print-titles.cjs'),
  mocha: program(MOCHA, 'wrappers'),
  jest: program('jest/bin/jest.js', 'wrappers', '--verbose'),
  vitest: program('vitest/vitest.mjs', 'wrappers', 'run', '--reporter=verbose'),
  node: (args: string[], env?: Env) =>
    runIn('wrappers', process.execPath, ['--test', '--test-reporter=spec', ...args], env),
};

export function protractorEnv(config: object): Env {
  const chromeOptions = { binary: chromiumPath(), args: chromiumArgs() };
  const browser = { chromeDriver: chromedriverPath(), chromeOptions };
  return { FIXTURE_CONFIG: JSON.stringify({ ...browser, ...config }) };
}

export function protractor(config: object, args: string[] = [], env: Env = {}) {
  const start = program('protractor/bin/protractor', 'protractor', 'conf.cjs');
  return start(args, { ...protractorEnv(config), ...env });
}

/** Runs a `Rerun` line as a user would. */
export const paste = (folder: string, command: string | undefined, env?: Env) =>
  runIn(folder, 'sh', ['-c', command ?? 'echo There is no Rerun line.'], env);

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'numbering-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export const countTo = (total: number) =>
  Array.from({ length: total }, (_, index) => `${index + 1}/${total}`);
