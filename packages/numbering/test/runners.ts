import { join } from 'node:path';
import { chromedriverPath, chromiumArgs, chromiumPath, run } from '@unflake/lib-testing';

type Env = Record<string, string | undefined>;

export const modules = join(import.meta.dirname, '../../../node_modules');
export const fixtures = (folder: string) => join(import.meta.dirname, 'fixtures', folder);

export async function runIn(folder: string, command: string, args: string[], env: Env = {}) {
  const clean = { INIT_CWD: undefined, UNFLAKE_ONLY: undefined, NO_COLOR: '1' };
  const result = await run(command, args, { cwd: fixtures(folder), env: { ...clean, ...env } });
  const lines = result.output.split('\n').map((line) => line.replace(/^\[[a-z][^\]]*\] /, ''));
  const tests = lines
    .filter((line) => /^\s*[✓✗-] \d/.test(line))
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

const program =
  (script: string, folder: string, ...always: string[]) =>
  (args: string[], env?: Env) =>
    runIn(folder, process.execPath, [join(modules, script), ...always, ...args], env);

const JASMINE_2 = 'protractor/node_modules/jasmine/bin/jasmine.js';
const JASMINE = 'jasmine/bin/jasmine.js';
const MOCHA = 'mocha/bin/mocha.js';

export const withReporter = {
  jasmine2: program(JASMINE_2, 'suites', '--helper=add-reporter.cjs'),
  jasmine: program(JASMINE, 'suites', '--reporter=@unflake/numbering/jasmine'),
  mocha: program(MOCHA, 'suites', '--reporter', '@unflake/numbering/mocha'),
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

export const countTo = (total: number) =>
  Array.from({ length: total }, (_, index) => `${index + 1}/${total}`);
