import { checkFunction } from '@unflake/lib-input';
import { captureCallSite } from '@unflake/lib-text';
import { formatDuration, now, within, type Duration } from '@unflake/lib-time';
import { createError, ignore, oneLine } from './errors.ts';
import { readOptions } from './options.ts';
import { throwIfAborted, type SignalContext, type SignalOptions } from './signal.ts';
import { runWithin } from './with-timeout.ts';

export interface RetryContext extends SignalContext {
  /** Counts from 1. */
  readonly attempt: number;
}

export interface RetryOptions extends SignalOptions {
  /** The most attempts, the first included. 3 by default; may be `Infinity`. */
  attempts?: number;
  /** One deadline over all attempts and delays. None by default. */
  timeout?: Duration;
  /** The pause after the first attempt. 0 by default. */
  delay?: Duration;
  /** Each pause is this many times the one before. 2 by default. */
  backoff?: number;
  /** The longest pause. No limit by default. */
  maxDelay?: Duration;
  /** Return false to stop and reject with this very error. */
  retryIf?: (error: unknown, attempt: number) => boolean | PromiseLike<boolean>;
}

const always: NonNullable<RetryOptions['retryIf']> = () => true;

/** Calls `work` until it succeeds, one attempt at a time, or rejects with a `RetryError`. */
export function retry<Result>(
  work: (context: RetryContext) => Result,
  options?: RetryOptions,
): Promise<Awaited<Result>> {
  checkFunction('work', work);
  const { attempts, timeout, delay, backoff, maxDelay, retryIf, signal } = readOptions(
    'retry',
    options,
    {
      attempts: 3,
      timeout: Infinity,
      delay: 0,
      backoff: 2,
      maxDelay: Infinity,
      retryIf: always,
      signal: undefined,
    },
  );
  const site = captureCallSite(retry);
  const deadline = now() + timeout;
  const errors: unknown[] = [];
  let attempt = 0;

  function giveUp(why: string): Error {
    const lines = errors.map((error, index) => `Attempt ${index + 1}: ${oneLine(error)}`);
    if (attempt > errors.length) lines.push(`Attempt ${attempt}: still running`);
    return createError('RetryError', [why, ...lines], site, { cause: errors.at(-1), errors });
  }
  const timedOut = (): Error => giveUp(`Retrying timed out after ${formatDuration(timeout)}.`);

  async function tryInTurn({ signal }: SignalContext): Promise<Result> {
    for (let pause = delay; ; pause *= backoff) {
      try {
        return await work({ attempt: ++attempt, signal });
      } catch (error) {
        throwIfAborted(signal);
        errors.push(error);
        if (!(await retryIf(error, attempt))) throw error;
      }
      if (attempt === attempts) throw giveUp('Every attempt failed.');
      // Even a pause of 0 is a timer, so that other timers get their turn. 0 × Infinity is NaN.
      await within(new Promise(ignore), Math.min(pause || 0, maxDelay), signal);
      // On a busy event loop, this timer can fire ahead of an overdue deadline's.
      if (now() >= deadline) throw timedOut();
    }
  }

  return runWithin(tryInTurn, timeout, signal, timedOut);
}
