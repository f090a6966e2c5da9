import { expect, it } from 'vitest';
import type { Act, File, Plan, Test } from './plan.ts';
import { runPlan, type Runner } from './project.ts';
import { expectRunnersTotals } from './property.ts';
import { playwright } from './runners.ts';

export const test = (name: string, ...script: Act[]): Test => ({ name, script });
export const critical = (name: string, ...script: Act[]): Test => ({
  name,
  script,
  critical: true,
});

/** A plan whose second file has one passing test, `b1`. */
export const planOf = (retries: number, tests: Test[], more: Partial<File> = {}): Plan => ({
  retries,
  files: [
    { name: 'a', tests, ...more },
    { name: 'b', tests: [test('b1', 'pass')] },
  ],
});

export async function run(runner: Runner, plan: Plan, args: string[] = []) {
  const outcome = await runPlan(runner, plan, true, args);
  expectRunnersTotals(runner, plan, outcome, outcome.output);
  return outcome;
}

/** The rare turns of Playwright's retries, which one generated suite is unlikely to take. */
export function playwrightExamples(name: string) {
  const runner = playwright(name);

  it('calls a test flaky that failed and was then skipped', async () => {
    const { output, totals } = await run(runner, planOf(1, [critical('a1', 'fail', 'skip')]));
    expect(output).toMatch(/~ 1\.1\.1 a1 \(flaky, skipped on its retry\)/);
    expect(totals).toBe('1 passed, 1 flaky');
  });

  it('does not count the notice of --max-failures as a failure', async () => {
    const plan = planOf(0, [test('a1', 'fail'), { ...test('a2'), declared: 'skipped' }]);
    const { output, totals } = await run(runner, plan, ['--max-failures=1']);
    expect(output).toContain('Testing stopped early after 1 maximum allowed failures.');
    expect(totals).toBe('0 passed, 1 failed, 2 not run');
  });

  it.each<Act>(['fail', 'kill'])(
    "stops when a serial group's retry does not get back to its critical test: %s",
    async (act) => {
      const plan = planOf(1, [test('a1', 'pass', act), critical('a2', act)], { serial: true });
      const outcome = await run(runner, plan);
      expect(outcome, outcome.output).toMatchObject({
        culprit: 'a > a2',
        starts: ['a1', 'a2', 'a1'],
      });
    },
  );

  it("stops when a critical test's worker is killed on its last try, and not before", async () => {
    const outcome = await run(
      runner,
      planOf(1, [critical('a1', 'kill', 'pass'), critical('a2', 'kill')]),
    );
    expect(outcome, outcome.output).toMatchObject({
      culprit: 'a > a2',
      starts: ['a1', 'a1', 'a2', 'a2'],
    });
    expect(outcome.output).toContain('"a > a2": 1 test skipped.');
  });
}
