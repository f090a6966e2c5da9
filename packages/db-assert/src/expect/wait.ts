import { runAction } from '@unflake/lib-control-flow';
import { poll, type Look, type Outcome, type Timing } from '@unflake/lib-polling';
import {
  createAbortController,
  formatDuration,
  now,
  throwIfAborted,
  TIMED_OUT,
  within,
} from '@unflake/lib-time';
import { AssertionError, DatabaseReadError } from '../errors.ts';
import { StaleViewError } from '../watch/reader.ts';

/** A short timeout is meant for the write to land. It must not cut off work that is merely slow. */
const LEAST_ALLOWANCE = 2000;

function allowance({ timeout }: Timing): number {
  return Math.max(timeout, LEAST_ALLOWANCE);
}

function noAnswer(ms: number): DatabaseReadError {
  return new DatabaseReadError(
    `The database had not answered after ${formatDuration(ms)}. A table may be locked, the pool ` +
      'may have no free connection, or the tables may be large enough to need a longer timeout.',
  );
}

/** One read, within the timeout. Its signal aborts if it is abandoned. */
export async function readOnce<T>(
  work: (signal: AbortSignal) => Promise<T>,
  timing: Timing,
): Promise<T> {
  throwIfAborted(timing.signal);
  const controller = createAbortController();
  try {
    const result = await within(work(controller.signal), allowance(timing), timing.signal);
    if (result === TIMED_OUT) throw noAnswer(allowance(timing));
    return result;
  } finally {
    controller.abort();
  }
}

export async function act(action: () => unknown, timing: Timing): Promise<void> {
  throwIfAborted(timing.signal);
  if ((await within(runAction(action), allowance(timing), timing.signal)) !== TIMED_OUT) return;
  const message = `The action had not finished after ${formatDuration(allowance(timing))}. If it needs longer, raise the timeout.`;
  throw new AssertionError(message);
}

/**
 * Comparing is synchronous, so no timer can end it.
 * @returns a function that throws once the deadline, and the least allowance from now, have passed
 */
export function comparisonClock(deadline: number): () => void {
  const limit = Math.max(deadline, now() + LEAST_ALLOWANCE);
  let calls = 0;
  return () => {
    if (++calls % 64 !== 0 || now() < limit) return;
    throw new DatabaseReadError(
      'The timeout ran out while the listed rows were being compared. Rows that have only patterns ' +
        'must each be tried on every change, so give each a plain value too, such as its key.',
    );
  };
}

export interface Verdict<T> {
  /** What the last read saw. */
  seen: T;
  /** Undefined on success. `heldFor` is set if it held at first, and then no longer. */
  failure?: { heldFor?: number };
}

type Read<T> = (signal: AbortSignal) => Promise<T>;

/** Reads until `holds`, and then for `stableFor`, during which it must hold at every read. */
export async function waitUntilStable<T>(
  read: Read<T>,
  holds: (seen: T) => boolean,
  timing: Timing,
): Promise<Verdict<T>> {
  const arrival = await readUntil(read, holds, timing.timeout, timing);
  if (!arrival.met) return { seen: arrival.seen, failure: {} };
  return timing.stableFor === 0 ? { seen: arrival.seen } : keepWatching(read, holds, timing);
}

export async function keepWatching<T>(
  read: Read<T>,
  holds: (seen: T) => boolean,
  timing: Timing,
): Promise<Verdict<T>> {
  const start = now();
  const { met, seen } = await readUntil(read, (each) => !holds(each), timing.stableFor, timing);
  return met ? { seen, failure: { heldFor: now() - start } } : { seen };
}

/** Throws unless its last read was finished and could be trusted. */
async function readUntil<T>(
  read: Read<T>,
  isMet: (seen: T) => boolean,
  timeout: number,
  timing: Timing,
): Promise<{ met: boolean; seen: T }> {
  const look = async ({ signal }: { signal: AbortSignal }): Promise<Look<T>> => {
    try {
      const value = await read(signal);
      return { answer: isMet(value) ? 'yes' : 'no', value, seen: '' };
    } catch (cause) {
      if (cause instanceof StaleViewError) return { answer: 'unknown', seen: '', cause };
      throw cause;
    }
  };
  const settings = { ...timing, timeout, stableFor: 0, lookAllowance: allowance(timing) };
  const outcome: Outcome<T> = await poll(look, settings);
  if (outcome.held) return { met: true, seen: outcome.value };
  if (outcome.unfinishedFor !== undefined) throw noAnswer(outcome.unfinishedFor);
  const last = outcome.history.last!;
  if (last.answer === 'unknown') throw last.cause;
  return { met: false, seen: last.value! };
}
