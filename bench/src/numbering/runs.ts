/** One runner's command, to be timed with our reporter and with its own. */
export interface Run {
  name: string;
  entry: string;
  program: string;
  args: string[];
  flag: '--reporter' | '--format';
  /** The runner's own reporter, unless that is its default. */
  own?: string;
  tests: number;
  rounds: number;
}

const suites = (count: number): string => `for (let s = 0; s < ${count}; s++) {
  describe('suite ' + s, () => {
    for (let t = 0; t < 100; t++) it('does thing ' + t, () => {});
  });
}`;

const scenarios = Array.from(
  { length: 2000 },
  (_, index) => `  Scenario: does thing ${index}\n    Given it works\n`,
);

export const FILES: Record<string, string> = {
  'many.test.js': suites(100),
  'some.spec.js': `const { test: it } = require('@playwright/test'), { describe } = it;\n${suites(2)}`,
  // Playwright compiles a package that is linked, as ours is here, but none that is installed.
  'playwright.config.js': `module.exports = { testMatch: 'some.spec.js', workers: 1, build: { external: ['**/dist/**'] } };`,
  'many.feature': `Feature: many\n${scenarios.join('')}`,
  'steps.js': `require('@cucumber/cucumber').Given('it works', () => {});`,
};

const playwright = {
  entry: 'playwright',
  program: '@playwright/test/cli.js',
  flag: '--reporter',
  own: 'list',
  tests: 200,
  rounds: 3,
} as const;

const many = { flag: '--reporter', args: ['many.test.js'] as string[], tests: 10_000 } as const;

export const RUNS: Run[] = [
  { ...many, name: 'Mocha', entry: 'mocha', program: 'mocha/bin/mocha.js', own: 'spec', rounds: 7 },
  { ...many, name: 'Jasmine', entry: 'jasmine', program: 'jasmine/bin/jasmine.js', rounds: 5 },
  {
    ...many,
    name: 'Vitest',
    entry: 'vitest',
    program: 'vitest/vitest.mjs',
    args: ['run', '--globals', 'many.test.js'],
    own: 'verbose',
    rounds: 3,
  },
  {
    name: 'Cucumber',
    entry: 'cucumber',
    program: '@cucumber/cucumber/bin/cucumber.js',
    args: ['many.feature', '--require=steps.js'],
    flag: '--format',
    tests: 2000,
    rounds: 3,
  },
  { ...playwright, name: 'Playwright Test', args: ['test'] },
  // A filtered run has every test listed first, so that no number moves.
  { ...playwright, name: 'Playwright Test, with --grep', args: ['test', '--grep=thing'] },
];
