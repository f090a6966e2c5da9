import { poll, type Outcome, type OwnWait, type PollSettings } from '@unflake/lib-polling';
import { atCallSite, type CallSite } from '@unflake/lib-text';
import { formatDuration, throwIfAborted } from '@unflake/lib-time';
import { TOO_COSTLY } from '../page/protocol.ts';
import { LookFailure } from '../targets/probe.ts';
import { Action } from './action.ts';
import { subjectsOf, type Check, type Finding } from './check.ts';
import { failedError, timeoutError, type Miss } from './errors.ts';
import { Observer } from './observer.ts';
import type { Settings } from './settings.ts';

export interface WaitPlan<T> {
  check: Check<T>;
  settings: Settings<T>;
  site: CallSite;
  /** Set for a call that sends input or reads once, and is thus more than a wait. */
  kind?: 'action' | 'read';
  /** Whether a single frame in which the check does not hold fails the wait. */
  allowsNoBreak?: boolean;
  hooks?: Pick<PollSettings<T>, 'onLook' | 'act' | 'lookAllowance'>;
}

type Result<T> = (Outcome<T> & { held: true }) | Miss;

/** Polls the check, with everything that the options ask for. */
export async function runWait<T>(plan: WaitPlan<T>): Promise<Result<T>> {
  const { check, settings, hooks } = plan;
  const observer = new Observer(check, settings);
  const action = settings.action && new Action<T>(settings.action, settings.stableFor === 0);
  let attempt = 0;
  let outcome: Outcome<T>;
  try {
    outcome = await poll<T>(lookFor(plan, observer, action), {
      ...settings,
      ...hooks,
      about: describeStep(plan),
      async pause(limit, signal): Promise<void> {
        if (action?.failure || (action?.result() && !settings.failIf)) return;
        await observer.pause(limit, signal, action?.state === 'running' ? action.ended : undefined);
      },
      onLook(found: Finding<T>, elapsed): void {
        observer.endLook();
        const value = found.isSecret ? undefined : found.value;
        settings.onProgress?.({ elapsed, attempt: ++attempt, seen: found.seen, value });
        hooks?.onLook?.(found, elapsed);
      },
    });
  } catch (error) {
    await observer.close();
    await action?.close('failed');
    // The class is compared by name, because the check may come from the other of the ESM and
    // CommonJS builds.
    const isOurs = (error as Error | undefined)?.constructor?.name === LookFailure.name;
    throw isOurs ? atCallSite(error as Error, plan.site) : error;
  }
  const notes = action?.explain() ?? [];
  try {
    await action?.close(outcome.held ? 'held' : 'timed out');
  } finally {
    await observer.close();
  }
  return outcome.held
    ? outcome
    : { ...outcome, notes, isCutShort: !!action && action.state !== 'ended' };
}

/** The value that the wait saw, or its timeout error. */
export async function valueOf<T>(plan: WaitPlan<T>): Promise<T> {
  const outcome = await runWait(plan);
  if (!outcome.held) throw await timeoutError(plan, outcome);
  return outcome.value;
}

/** Tells `steady` and `races` what kind of step this is. They let the page settle before all but a plain wait. */
function describeStep<T>({ check, settings, kind, allowsNoBreak }: WaitPlan<T>): OwnWait {
  // These must watch from the moment of the call, or they would miss a state that passes meanwhile.
  const isWatching = !!allowsNoBreak || !!settings.action || !!settings.failIf;
  const subjects = subjectsOf(check);
  const isAbsence = !!check.isAbsence && subjects.length > 0;
  return {
    kind: kind ?? (isAbsence && !isWatching ? 'absence' : undefined),
    description: check.description,
    // WebdriverIO's `$` has no session until it has resolved.
    owners: subjects.flatMap(({ session }) => session.tracking?.owners ?? []),
  };
}

function lookFor<T>(
  plan: WaitPlan<T>,
  observer: Observer<T>,
  action: Action<T> | undefined,
): (context: { signal: AbortSignal }) => Promise<Finding<T>> {
  const { check, settings } = plan;
  const { failIf, stableFor } = settings;
  const branches = new Set<object>();

  /** Fails if frames were skipped as too costly to read, since the forbidden state may have shown in one. */
  function requireNoGap(watched: Check<unknown>, looks: Finding<unknown>[]): void {
    const gap = looks.find(({ answer, seen }) => answer === 'unknown' && seen.includes(TOO_COSTLY));
    if (gap) throw failedError(plan, `Could not keep watch for ${watched.description}.`, gap);
  }

  async function find(signal: AbortSignal): Promise<Finding<T>> {
    const leftOvers = action && { isBefore: action.state === 'waiting', branches };
    const occasion = { signal, isActing: action?.state === 'running', leftOvers };
    if (action?.state === 'waiting')
      return (await observer.readBaselines(signal)) ?? observer.lookNow(check, occasion);
    // A recorded state of the page and the present value of a function may never have been true together.
    if (!action && stableFor === 0 && !check.isPageOnly) return observer.lookNow(check, occasion);
    const looks = (await observer.lookBack(check, occasion)).map(
      (look) => action?.judge(look) ?? look,
    );
    const found = action?.result() ?? decisive(looks, stableFor > 0);
    if (plan.allowsNoBreak && found.answer !== 'no') requireNoGap(check, looks);
    const isEarly = action?.state === 'running' && found.answer === 'yes' && !found.isDialog;
    return isEarly ? { ...found, answer: 'no' } : found;
  }

  async function unlessDangerous(found: Finding<T>, signal: AbortSignal): Promise<Finding<T>> {
    if (!failIf) return found;
    const dangers = await observer.lookBack(failIf, { signal, isActing: false });
    const danger = decisive(dangers, false);
    if (danger.answer === 'yes') {
      const headline = `Stopped waiting for ${check.description} after ${formatDuration(observer.waited())}, because failIf held. It was watching for ${failIf.description}.`;
      throw failedError(plan, headline, danger);
    }
    requireNoGap(failIf, dangers);
    if (danger.answer !== 'unknown' || found.answer !== 'yes') return found;
    return { ...danger, seen: `${found.seen}, but failIf ${danger.seen}` };
  }

  return async ({ signal }) => {
    observer.startClock();
    if (action?.failure) throw action.failure.error;
    const found = await unlessDangerous(action?.result() ?? (await find(signal)), signal);
    if (action?.state !== 'waiting') return found;
    throwIfAborted(signal);
    const before = action.startAfter(found);
    if (action.state !== 'waiting') observer.keepBaselines();
    return before;
  };
}

/** Picks the look that decides: the first miss if the condition must last, and otherwise the first hit. */
function decisive<T>(looks: Finding<T>[], mustLast: boolean): Finding<T> {
  const first = (answer: Finding<T>['answer']): Finding<T> | undefined =>
    looks.find((look) => look.answer === answer);
  return (mustLast ? (first('no') ?? first('unknown')) : first('yes')) ?? looks[looks.length - 1]!;
}
