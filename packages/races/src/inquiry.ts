// What to try next on one test, and what its outcomes prove. It runs nothing itself.
import { typedBeforeAnswer, type Experiment, type Outcome, type StepRecord } from './records.ts';

/** `withGroup` asks for the tests around it to run too. */
export type Trial = Experiment & { withGroup?: boolean };

export interface Race {
  kind: 'flaky' | 'early';
  /** The run that shows it, and the step that raced there. */
  outcome: Outcome;
  step: StepRecord;
  trial: Trial;
}

export type Verdict =
  | { is: 'sound' }
  | { is: 'racing'; race: Race }
  /** It fails plainly; its plain runs disagree; or it failed at an extreme, and no line was proven to be why. */
  | { is: 'failing' | 'unstable' | 'unconfirmed'; outcome: Outcome };

type Inquiry<Result> = Generator<Trial, Result, Outcome>;

/** Whether a check is plainly about a state that is meant to pass, such as a spinner. */
export type IsBrief = (step: StepRecord) => boolean;

const SOUND: Verdict = { is: 'sound' };

const hasFailed = ({ status }: Outcome): boolean => status === 'failed';
const isCheck = ({ kind }: StepRecord): boolean =>
  kind === 'read' || kind === 'script' || kind === 'absence';

/** The step at which the test failed, or that read the value on which an assertion then failed. */
function failedAt({ steps, error }: Outcome): number {
  const latestFirst = [...steps].reverse();
  for (const { file, line } of error?.frames ?? []) {
    const isHere = (place?: StepRecord['place']): boolean =>
      place?.file === file && place.line === line;
    const step = latestFirst.find(({ place }) => isHere(place));
    if (step) return steps.indexOf(step);
  }
  for (const { file, line } of error?.frames ?? []) {
    const isAbove = (place?: StepRecord['place']): boolean =>
      place?.file === file && place.line <= line;
    const nearest = latestFirst.filter(
      (step) => isCheck(step) && (isAbove(step.place) || isAbove(step.via)),
    );
    if (nearest[0]) return steps.indexOf(nearest[0]);
  }
  return steps.length - 1;
}

/**
 * A test may fail after a sleep on something that is no step, such as `page.url()` or a query of its
 * database. That line then stands in for the sleep.
 */
function withUnseenRead(failed: Outcome): Outcome {
  const sleep = failed.steps[failed.steps.length - 1];
  const frame = failed.error?.frames.find(({ file }) => file === sleep?.place.file);
  if (sleep?.kind !== 'sleep' || !frame || frame.line <= sleep.place.line) return failed;
  const { end, pending, lookedAt } = sleep;
  const place = { file: frame.file, line: frame.line };
  const read: StepRecord = {
    id: sleep.id,
    kind: 'read',
    name: 'read',
    place,
    start: end,
    end,
    pending,
    lookedAt,
  };
  return { ...failed, steps: [...failed.steps.slice(0, -1), { ...sleep, id: '' }, read] };
}

/** Whether the order in which the page's work ends could have mattered. */
function hadChoice({ steps }: Outcome): boolean {
  return steps.some(
    (step) =>
      typedBeforeAnswer(step) || step.pending.filter(({ kind }) => kind === 'request').length > 1,
  );
}

export function* inquire(plain: Outcome, isBrief: IsBrief): Inquiry<Verdict> {
  if (hasFailed(plain))
    return { is: hasFailed(yield { page: 'plain' }) ? 'failing' : 'unstable', outcome: plain };

  const last = yield { page: 'last' };
  if (hasFailed(last)) return yield* findFlaky(withUnseenRead(last), { page: 'last' });
  // A check can only come early where there was work for it to come before.
  if (
    last.steps.some((step) => step.pending.length > 0 && (isCheck(step) || step.kind === 'wait'))
  ) {
    const early = yield* findEarly(yield { page: 'first' }, isBrief);
    if (early.is !== 'sound') return early;
  }
  if (!hadChoice(last)) return SOUND;
  const reversed = yield { page: 'reordered' };
  return hasFailed(reversed)
    ? yield* findFlaky(withUnseenRead(reversed), { page: 'reordered' })
    : SOUND;
}

/** A test that fails twice when it runs alone may depend on those before it. */
function* passPlainly(): Inquiry<{ withGroup: boolean } | Verdict> {
  const alone = yield { page: 'plain' };
  if (!hasFailed(alone)) return { withGroup: false };
  const isDependent =
    hasFailed(yield { page: 'plain' }) && !hasFailed(yield { page: 'plain', withGroup: true });
  return isDependent ? { withGroup: true } : { is: 'unstable', outcome: alone };
}

/** The line that raced is the last one at which letting the page finish still saves the test. */
function* findSavingStep(failed: Outcome, trial: Trial): Inquiry<StepRecord | undefined> {
  const suspects = failed.steps
    .slice(0, failedAt(failed) + 1)
    .filter(({ kind, pending }) => pending.length > 0 && kind !== 'sleep')
    .filter(({ kind, missedTimeout }) => kind !== 'wait' || missedTimeout);
  let [saves, fails] = [-1, suspects.length];
  while (fails - saves > 1) {
    // The two latest are the likeliest.
    const next = fails >= suspects.length - 1 ? fails - 1 : Math.floor((saves + fails) / 2);
    if (hasFailed(yield { ...trial, settleAt: suspects[next]!.id })) fails = next;
    else saves = next;
  }
  return suspects[saves];
}

/** The failure is repeated first, so that a test which fails every other time is not taken for a race. */
function* findFlaky(failed: Outcome, trial: Trial): Inquiry<Verdict> {
  const step = hasFailed(yield trial) ? yield* findSavingStep(failed, trial) : undefined;
  if (step) return { is: 'racing', race: { kind: 'flaky', outcome: failed, step, trial } };
  const way = trial.withGroup ? { withGroup: false } : yield* passPlainly();
  if ('is' in way) return way;
  if (way.withGroup) return yield* findFlaky(failed, { ...trial, ...way });
  return { is: 'unconfirmed', outcome: failed };
}

/** The check that does not hold once the page has finished, with the work that it came before. */
export function earlyStepOf(outcome: Outcome, isBrief: IsBrief): StepRecord | undefined {
  const undone = outcome.steps.find((step) => step.isUndone && !isBrief(step));
  if (undone || !hasFailed(outcome)) return undone;
  const index = failedAt(outcome);
  const step = outcome.steps[index];
  const waited = outcome.steps
    .slice(0, index + 1)
    .reverse()
    .find((one) => one.waited);
  if (!step || !isCheck(step) || !waited || (step.kind !== 'absence' && isBrief(step)))
    return undefined;
  return { ...step, pending: waited.pending, waited: waited.waited, lookedAt: waited.lookedAt };
}

function* findEarly(outcome: Outcome, isBrief: IsBrief): Inquiry<Verdict> {
  const step = earlyStepOf(outcome, isBrief);
  if (!step && (!hasFailed(outcome) || outcome.steps.some(({ waited }) => waited))) return SOUND;
  const way = hasFailed(outcome) ? yield* passPlainly() : { withGroup: false };
  if ('is' in way) return way;
  const trial: Trial = { page: 'first', ...way };
  if (!step || earlyStepOf(yield trial, isBrief)?.id !== step.id)
    return { is: 'unconfirmed', outcome };
  return { is: 'racing', race: { kind: 'early', outcome, step, trial } };
}
