import { expect, it } from 'vitest';
import { generatePlan, type Plan } from './plan.ts';
import { runPlan, type Outcome, type Runner, type Verdict } from './project.ts';

const isSharded = ({ name }: Runner) => name.startsWith('protractor');

/** `SEEDS=1-40` tries more suites than the usual one or two. */
export function holdsOnGeneratedSuites(runner: Runner, usualSeeds: number[]) {
  const [from = 0, to = from] = process.env.SEEDS?.split('-').map(Number) ?? [];
  const asked = Array.from({ length: to - from + 1 }, (_, index) => from + index);
  it.each(process.env.SEEDS ? asked : usualSeeds)(`${runner.name}, seed %i`, async (seed) => {
    const plan = generatePlan(seed, runner.can);
    const [ours, plain] = await Promise.all([runPlan(runner, plan), runPlan(runner, plan, false)]);
    const context = `${JSON.stringify(plan)}\n${ours.starts.join(' ')}\n${ours.output}`;
    expectRunnersTotals(runner, plan, ours, context);
    const dead = killed(plan, ours);
    // Protractor's launcher loads no plugin, so after its last shard is killed nothing of ours is left.
    const lastFile = plan.files[plan.files.length - 1]!;
    const endsUnseen = isSharded(runner) && lastFile.tests.some((test) => dead.includes(test));
    if (!endsUnseen) expectRightStop(plan, ours, context);
    if (ours.culprit === undefined) {
      expect(ours.starts, context).toEqual(plain.starts);
      expect(ours.exitCode, context).toBe(plain.exitCode);
      // Vitest sends results in batches, so it is chance which of them a killed worker has sent.
      if (runner.name !== 'vitest' || dead.length === 0) {
        expect(ours.verdicts, context).toEqual(plain.verdicts);
      }
    } else {
      // Mocha's code is the number of failures, which a stop lowers.
      expect(ours.exitCode, context).toBeGreaterThan(0);
      expect(plain.exitCode, context).toBeGreaterThan(0);
    }
  });
}

export function expectRunnersTotals(runner: Runner, plan: Plan, ours: Outcome, context: string) {
  if (runner.hasTotals === false) return;
  // A shard that is killed hands over no totals, and the summary says that its tests are not counted.
  if (isSharded(runner) && killed(plan, ours).length > 0) return;

  const count = (...statuses: Verdict['status'][]) =>
    ours.verdicts.filter(({ status }) => statuses.includes(status)).length;
  const printed = (label: string) =>
    Number(new RegExp(`(\\d+) ${label}`).exec(ours.totals ?? '')?.[1] ?? 0);
  expect(ours.totals, context).toBeDefined();
  const isPlaywright = runner.name.includes('playwright');
  const expected = {
    passed: isPlaywright ? count('passed') : count('passed', 'flaky'),
    failed: count('failed'),
    skipped: count('skipped'),
    flaky: count('flaky'),
    // Mocha gives no verdict on the tests behind a failed hook.
    ...(!runner.name.includes('mocha') && { 'not run': count('notRun') }),
  };
  const found = Object.fromEntries(Object.keys(expected).map((label) => [label, printed(label)]));
  expect(found, context).toEqual(expected);
}

/** The tests whose last try killed their process. */
function killed({ files }: Plan, { starts }: Outcome) {
  return files
    .flatMap(({ tests }) => tests)
    .filter(({ name, script }) => {
      const tries = starts.filter((start) => start === name).length;
      return tries > 0 && script[Math.min(tries, script.length) - 1] === 'kill';
    });
}

function expectRightStop(plan: Plan, ours: Outcome, context: string) {
  const { starts, verdicts, culprit } = ours;
  const tests = plan.files.flatMap((file) => file.tests);
  const statusOf = (name: string) =>
    verdicts.filter((verdict) => verdict.name === name).pop()?.status;
  const dead = killed(plan, ours);
  const failedForGood = tests.filter((test) => {
    const status = statusOf(test.name) ?? 'notRun';
    return test.critical && (status === 'failed' || (status === 'notRun' && dead.includes(test)));
  });

  for (const { name } of failedForGood) {
    expect(culprit, context).toBeDefined();
    // If a hook kept it from starting, it had failed by the time that the next file began.
    const ownFile = starts.map((start) => start[0]).lastIndexOf(name[0]);
    const last = starts.includes(name) ? starts.lastIndexOf(name) : ownFile;
    const isFirstStart = (start: string, index: number) =>
      !start.endsWith('hook') && starts.indexOf(start) === index;
    expect(
      starts.filter((start, index) => index > last && isFirstStart(start, index)),
      context,
    ).toEqual([]);
  }

  if (culprit === undefined || failedForGood.length > 0) return;
  // Otherwise the cause must be a failed set-up, for which some runners give the test no verdict.
  const blocked = plan.files.filter(
    ({ hook, tests }) =>
      hook?.kind.startsWith('before') &&
      hook.script.includes('fail') &&
      tests.some(({ name, critical }) => critical && !/passed|flaky/.test(statusOf(name) ?? '')),
  );
  // A killed Jest worker takes the verdicts of its whole file with it.
  const lost = plan.files.filter(
    ({ tests }) =>
      tests.some((test) => dead.includes(test)) && tests.every(({ name }) => !statusOf(name)),
  );
  expect(
    [...blocked, ...lost].map(({ name }) => name),
    context,
  ).toContain(culprit[0]);
}
