import { expect, it } from 'vitest';
import { runSetup } from './run-setup.ts';

const lines = (output: string, mark: string) =>
  output.match(new RegExp(`(?<=^ +${mark} )\\d[\\w. ]*\\w`, 'gm'));

it.each([
  {
    // By file name, the reports would come first, as their number says. By the tag as text, second.
    what: 'every feature, by priority',
    args: [],
    scenarios: [
      '2.1 Sign in',
      '3.1 See the first page',
      '3.2 See everyone',
      '1.1 Find the largest team',
    ],
  },
  {
    what: 'one feature',
    args: ['--specs', 'setups/cucumber/features/users.feature'],
    scenarios: ['3.1 See the first page', '3.2 See everyone'],
  },
  {
    what: 'the scenarios with a tag',
    args: ['--cucumberOpts.tags', '@smoke'],
    scenarios: ['2.1 Sign in', '3.1 See the first page'],
  },
])('runs $what', async ({ args, scenarios }) => {
  const { output, exitCode } = await runSetup('cucumber', ...args);

  expect(lines(output, '✓'), output).toEqual(scenarios);
  expect(output).toContain(`${scenarios.length} passed in`);
  expect(exitCode).toBe(0);
});

it('skips the rest when signing in fails', async () => {
  const support = ['steps.ts', 'fixtures/break-sign-in.cjs'];
  const args = support.map((file) => `--cucumberOpts.require=${file}`);
  const { output, exitCode } = await runSetup('cucumber', ...args);

  expect(lines(output, '✗'), output).toEqual(['2.1 Sign in']);
  expect(output).toContain('critical failure of "Signing in > Sign in": 3 tests skipped.');
  expect(exitCode).toBe(1);
});
