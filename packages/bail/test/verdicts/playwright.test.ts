import { expect, it } from 'vitest';
import { critical, planOf, playwrightExamples, run, test } from './examples.ts';
import { playwright } from './runners.ts';

playwrightExamples('@playwright/test');

it('stops at once after an error that the list of retries does not cover', async () => {
  const runner = playwright(undefined, 'retries: [{ count: 2, condition: /a1 broke/ }]');
  const outcome = await run(
    runner,
    planOf(0, [critical('a1', 'fail', 'pass'), critical('a2', 'fail')]),
  );
  expect(outcome, outcome.output).toMatchObject({ culprit: 'a > a2', starts: ['a1', 'a1', 'a2'] });
});

it('starts no test for the first time in a retry that comes after the stop', async () => {
  const plan = planOf(1, [critical('a1', 'fail')]);
  plan.files[1] = {
    name: 'b',
    serial: true,
    tests: [test('b1', 'fail', 'pass'), test('b2', 'pass')],
  };
  const outcome = await run(playwright(undefined, "retryStrategy: 'deferred'"), plan);
  expect(outcome.starts, outcome.output).toEqual(['a1', 'b1', 'a1', 'b1']);
  expect(outcome.output).toContain('"a > a1": 1 test skipped.');
});
