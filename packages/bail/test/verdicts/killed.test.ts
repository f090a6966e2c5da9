import { expect, it } from 'vitest';
import { critical, planOf, run, test } from './examples.ts';
import { runPlan } from './project.ts';
import { jest, mocha, playwright, protractor, vitest } from './runners.ts';

const runners = [vitest, jest(), protractor('jasmine'), protractor('mocha')];

it.each(runners)('$name stops when a critical test is killed, and only then', async (runner) => {
  const plan = planOf(0, [critical('a1', 'pass'), test('a2', 'kill')]);
  plan.files[1]!.tests = [critical('b1', 'kill')];
  plan.files.push({ name: 'c', tests: [test('c1', 'pass')] });
  const outcome = await run(runner, plan);
  expect(outcome.starts, outcome.output).toEqual(['a1', 'a2', 'b1']);
  expect(outcome.output).toMatch(/Run stopped by .* "b (> )?b1": 1 test skipped\./);
  expect(outcome.exitCode).toBeGreaterThan(0);
});

it("stops when a critical test ends its thread in Vitest's pool of threads, and only then", async () => {
  const plan = planOf(0, [critical('a1', 'pass'), test('a2', 'kill')]);
  plan.files[1]!.tests = [critical('b1', 'kill')];
  plan.files.push({ name: 'c', tests: [test('c1', 'pass')] });
  const outcome = await run(vitest, plan, ['--pool=threads']);
  expect(outcome, outcome.output).toMatchObject({ culprit: 'b > b1', starts: ['a1', 'a2', 'b1'] });
});

it('tells other machines of a killed critical test that was the last of its run', async () => {
  const plan = { retries: 0, files: [{ name: 'a', tests: [critical('a1', 'kill')] }] };
  expect((await run(vitest, plan)).culprit).toBe('a > a1');
});

it.each([vitest, playwright()])(
  '$name stops when it is killed in the beforeAll of a critical test',
  async (runner) => {
    const hook = { name: 'a-hook', kind: 'beforeAll' as const, script: ['kill' as const] };
    const outcome = await run(runner, planOf(0, [critical('a1', 'pass')], { hook }));
    expect(outcome.starts, outcome.output).toEqual(['a-hook']);
  },
);

it('lets Jest give a file to new workers after process.exit, and stops when Jest gives up', async () => {
  const plan = planOf(0, [critical('a1', 'exit', 'pass')]);
  plan.files[1]!.tests = [critical('b1', 'exit')];
  plan.files.push({ name: 'c', tests: [test('c1', 'pass')] });
  const outcome = await run(jest(), plan);
  expect(outcome.starts, outcome.output).toEqual(['a1', 'a1', 'b1', 'b1', 'b1', 'b1']);
  expect(outcome.culprit).toBe('b > b1');
});

it("stops when a worker of Mocha's parallel mode is killed in a critical test", async () => {
  const plan = planOf(0, [critical('a1', 'kill')]);
  const args = ['--parallel', '--jobs=2', '--require=@unflake/bail/mocha', '*.spec.cjs'];
  const outcome = await runPlan(
    { ...mocha(), command: () => ['mocha/bin/mocha.js', ...args] },
    plan,
  );
  expect(outcome.culprit, outcome.output).toBe('a a1');
});
