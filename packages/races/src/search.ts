// Runs the suite round after round. In each, every test that is still in question gets its next trial.
import { plural } from '@unflake/lib-text';
import { Refusal } from './arguments.ts';
import { inquire, type Trial, type Verdict } from './inquiry.ts';
import { groupPattern, patternOf } from './picking.ts';
import { showProgress } from './progress.ts';
import type { Outcome, Plan, Runner } from './records.ts';
import { isBrief } from './report/source.ts';
import { lastWords, runSuite } from './suite.ts';

export interface Search {
  runner: Runner;
  runs: number;
  verdicts: { test: Outcome; verdict: Verdict }[];
}

interface Open {
  test: Outcome;
  inquiry: ReturnType<typeof inquire>;
  trial: Trial;
}

// A longer pattern is no use to a runner, and so many tests are most of the suite anyway.
const LONGEST_PATTERN = 20_000;

export async function search(command: string[]): Promise<Search> {
  let runs = 0;
  const run = (plan: Plan, what: string, total?: number): ReturnType<typeof runSuite> =>
    showProgress(`Run ${++runs}: ${what}`, total, (onCount) => runSuite(command, plan, onCount));

  const { runner, outcomes, output } = await run(
    { experiments: {}, lessons: {} },
    'the suite as it is',
  );
  const tests = [...outcomes.values()].filter(({ status }) => status !== 'skipped');
  if (tests.length === 0) throw new Refusal(`The command ran no test.${lastWords(output)}`);

  const verdicts: Search['verdicts'] = [];
  const lessons = {};
  function advance({ test, inquiry }: Omit<Open, 'trial'>, outcome: Outcome): Open[] {
    const next = inquiry.next(outcome);
    if (!next.done) return [{ test, inquiry, trial: next.value }];
    verdicts.push({ test, verdict: next.value });
    return [];
  }

  let open = tests.flatMap((test) => advance({ test, inquiry: inquire(test, isBrief) }, test));
  while (open.length > 0) {
    const pick = [
      ...new Set(
        open.map(({ test, trial }) =>
          trial.withGroup ? groupPattern(test.group) : patternOf(test),
        ),
      ),
    ].join('|');
    const isWhole = runs === 1 || pick.length > LONGEST_PATTERN;
    const experiments = Object.fromEntries(open.map(({ test, trial }) => [test.id, trial]));
    const what =
      runs === 1 ? 'the page comes last' : `a closer look at ${plural(open.length, 'test')}`;
    const round = await run(
      { experiments, lessons, pick: isWhole ? undefined : pick },
      what,
      open.length,
    );
    Object.assign(lessons, round.lessons);

    // A test does not run if one that it depends on has failed, so it keeps its trial for the next round.
    const hasRun = ({ test }: Open): boolean =>
      (round.outcomes.get(test.id)?.status ?? 'skipped') !== 'skipped';
    if (!open.some(hasRun)) {
      if (runs === 2)
        throw new Refusal(
          `The command ran none of its tests a second time.${lastWords(round.output)}`,
        );
      for (const { test } of open)
        verdicts.push({
          test,
          verdict: {
            is: 'unconfirmed',
            outcome: {
              ...test,
              error: { message: 'The runner did not run it again.', frames: [] },
            },
          },
        });
      break;
    }
    open = open.flatMap((one) =>
      hasRun(one) ? advance(one, round.outcomes.get(one.test.id)!) : one,
    );
  }
  return { runner, runs, verdicts };
}
