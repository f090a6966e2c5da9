import { expect, it } from 'vitest';
import { runSetup } from './run-setup.ts';

it.each([
  {
    // By file name, the reports would come first. By the tag as text, second.
    what: 'every feature, by priority',
    args: [],
    scenarios: ['Sign in', 'See the first page', 'See everyone', 'Find the largest team'],
  },
  {
    what: 'one feature',
    args: ['--specs', 'setups/cucumber/features/users.feature'],
    scenarios: ['See the first page', 'See everyone'],
  },
  {
    what: 'the scenarios with a tag',
    args: ['--cucumberOpts.tags', '@smoke'],
    scenarios: ['Sign in', 'See the first page'],
  },
])('runs $what', async ({ args, scenarios }) => {
  const { output, exitCode } = await runSetup('cucumber', ...args);

  expect(output).toContain(`${scenarios.length} scenarios (${scenarios.length} passed)`);
  expect(output.match(/(?<=^Scenario: ).*/gm)).toEqual(scenarios);
  expect(exitCode).toBe(0);
});
