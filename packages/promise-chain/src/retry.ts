import { badInput, checkFunction, checkInteger } from '@unflake/lib-input';
import { captureCallSite } from '@unflake/lib-text';
import { formatDuration, now, parseDuration, sleep, type Duration } from '@unflake/lib-time';
import { createError, describe, list } from './errors.ts';
import { readOptions, throwIfAborted, type SignalContext, type SignalOptions } from './signal.ts';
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

/** Calls `work` until it succeeds, one attempt at a time, or rejects with a `RetryError`. */
export function retry<Result>(
  work: (context: RetryContext) => Result,
  options?: RetryOptions,
): Promise<Awaited<Result>> {
  const {
    attempts = 3,
    timeout = Infinity,
    delay = 0,
    backoff = 2,
    maxDelay = Infinity,
    retryIf = () => true,
    signal: callerSignal,
  } = readOptions(
    'retry',
    options,
    'attempts',
    'timeout',
    'delay',
    'backoff',
    'maxDelay',
    'retryIf',
  );
  checkFunction('work', work);
  checkFunction('retryIf', retryIf);
  if (attempts !== Infinity) checkInteger('attempts', attempts, 1);
  if (!(Number.isFinite(backoff) && backoff >= 1)) {
    const Kind = typeof backoff === 'number' ? RangeError : TypeError;
    throw badInput('backoff', 'a number of at least 1', backoff, Kind);
  }
  const ms = parseDuration('timeout', timeout);
  const longestPause = parseDuration('maxDelay', maxDelay);
  let pause = parseDuration('delay', delay);

  const site = captureCallSite(retry);
  const deadline = now() + ms;
  const errors: unknown[] = [];
  let attempt = 0;

  function giveUp(why: string): Error {
    const lines = errors.map((error, index) => `Attempt ${index + 1}: ${describe(error)}`);
    if (attempt > errors.length) lines.push(`Attempt ${attempt}: still running`);
    const details = { errors: [...errors], cause: errors.at(-1) };
    return createError('RetryError', `${why}.${list(lines)}`, site, details);
  }
  const timedOut = (): Error => giveUp(`Retrying timed out after ${formatDuration(ms)}`);

  async function tryInTurn({ signal }: SignalContext): Promise<Result> {
    for (;;) {
      try {
        return await work({ attempt: ++attempt, signal });
      } catch (error) {
        throwIfAborted(signal);
        errors.push(error);
        if (!(await retryIf(error, attempt))) throw error;
      }
      if (attempt === attempts) throw giveUp('Every attempt failed');
      // Even a pause of 0 is a timer, so that other timers get their turn.
      await sleep(Math.min(pause, longestPause), signal);
      pause *= backoff;
      // On a busy event loop, this timer can fire ahead of an overdue deadline's.
      if (now() >= deadline) throw timedOut();
      throwIfAborted(callerSignal);
    }
  }

  return runWithin(tryInTurn, ms, callerSignal, timedOut);
}
