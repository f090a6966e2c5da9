import {
  abortReason,
  createAbortController,
  forwardWork,
  now,
  onAbort,
  reportWork,
  sleep,
  throwIfAborted,
  TIMED_OUT,
  within,
} from '@unflake/lib-time';
import { History } from './history.ts';
import type { Look, LookContext, YesLook } from './look.ts';
import { asOwnWait, type OwnWait } from './own-wait.ts';
import type { Timing } from './settings.ts';

export interface PollSettings<T> extends Timing {
  /** The least time that a look gets, even if the deadline falls within it. 200 ms by default. */
  lookAllowance?: number;
  /** What `steady` and `races` are told of this wait. */
  about?: OwnWait;
  /** Stands in for the sleep between looks. It should end within `limit` ms. */
  pause?: (limit: number, signal: AbortSignal) => Promise<void>;
  /** Called after every look. What it throws ends the wait. */
  onLook?: (look: Look<T>, elapsed: number) => void;
  /**
   * Runs once the answer has been yes for long enough, and has the last word. The deadline does
   * not cut it short, because an action that was sent cannot be taken back.
   */
  act?: (look: YesLook<T>) => Promise<Look<T>>;
}

export type Outcome<T> = { history: History<T>; elapsed: number } & (
  | { held: true; value: T }
  | {
      held: false;
      /** How long the last look had been running, if it was abandoned. */
      unfinishedFor?: number;
    }
);

const LOOK_ALLOWANCE = 200;
const LONGEST_EXTRA_ALLOWANCE = 2000;

/**
 * Looks until the answer has been yes for `stableFor`, or the time is up. Looks never overlap, and
 * the last one starts at the deadline. It rejects only with what `look` or a hook throws, or with
 * the signal's reason.
 */
export async function poll<T>(
  look: (context: LookContext) => Look<T> | PromiseLike<Look<T>>,
  settings: PollSettings<T>,
): Promise<Outcome<T>> {
  throwIfAborted(settings.signal);
  const controller = createAbortController();
  forwardWork(controller.signal, settings.signal);
  const unsubscribe = onAbort(settings.signal, () =>
    controller.abort(abortReason(settings.signal!)),
  );
  try {
    const outcome = await asOwnWait(settings.about ?? {}, () =>
      lookUntilDeadline(look, settings, controller.signal),
    );
    if (!outcome.held) controller.abort();
    return outcome;
  } catch (error) {
    controller.abort(error);
    throw error;
  } finally {
    unsubscribe();
  }
}

async function lookUntilDeadline<T>(
  look: (context: LookContext) => Look<T> | PromiseLike<Look<T>>,
  settings: PollSettings<T>,
  signal: AbortSignal,
): Promise<Outcome<T>> {
  const { timeout, interval, stableFor, lookAllowance = LOOK_ALLOWANCE, act } = settings;
  const intervals = [...(settings.firstIntervals ?? [])];
  const pause =
    settings.pause ??
    ((limit: number) => sleep(Math.min(intervals.shift() ?? interval, limit), signal));
  const reported = <V>(work: V | PromiseLike<V>): Promise<V> => {
    const running = Promise.resolve(work);
    reportWork(signal, running);
    return running;
  };
  const start = now();
  const elapsed = (): number => now() - start;
  const history = new History<T>();
  let slowestLook = 0;

  for (;;) {
    const startedAt = elapsed();
    // A look near the deadline gets the time that looks have needed; a hung one gets no more.
    const allowance = lookAllowance + Math.min(2 * slowestLook, LONGEST_EXTRA_ALLOWANCE);
    const limit = Math.max(timeout - startedAt, allowance);
    const found = await within(reported(look({ signal })), limit, signal);
    const endedAt = elapsed();
    if (found === TIMED_OUT) {
      return { held: false, history, elapsed: endedAt, unfinishedFor: endedAt - startedAt };
    }
    slowestLook = Math.max(slowestLook, endedAt - startedAt);

    const streak = history.record(found, startedAt, endedAt);
    settings.onLook?.(found, endedAt);
    throwIfAborted(signal);
    if (found.answer === 'yes' && streak! >= stableFor) {
      const final = act
        ? ((await within(reported(act(found)), Infinity, signal)) as Look<T>)
        : found;
      if (final.answer === 'yes') {
        return { held: true, value: final.value, history, elapsed: elapsed() };
      }
      history.record(final, endedAt, elapsed());
    }
    if (startedAt >= timeout) return { held: false, history, elapsed: elapsed() };

    const nextDue = Math.min(timeout, (history.streakStart ?? Infinity) + stableFor);
    const left = nextDue - elapsed();
    if (left > 0) await pause(left, signal);
  }
}
