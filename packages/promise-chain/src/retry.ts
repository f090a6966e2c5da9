import { checkFunction } from '@unflake/lib-input';
import { captureCallSite, withCause } from '@unflake/lib-text';
import { formatDuration, now, sleep, throwIfAborted, type Duration } from '@unflake/lib-time';
import { afterFailures, causedBy, createError, oneLine } from './errors.ts';
import { readOptions } from './options.ts';
import { runWithin } from './run-within.ts';
import type { SignalContext, SignalOptions } from './signal.ts';
import { reported, WorkScope } from './work-scope.ts';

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

  function giveUp(why: string, inner: unknown[] = []): Error {
    const lines = errors.map((error, index) => `Attempt ${index + 1}: ${oneLine(error)}`);
    if (attempt > errors.length) {
      const retrying = inner.length > 0 ? `, ${afterFailures(inner)}` : '';
      lines.push(`Attempt ${attempt}: still running${retrying}`);
    }
    return createError('RetryError', [why, ...lines], site, causedBy([...errors, ...inner]));
  }
  const timedOut = (inner?: unknown[]): Error =>
    giveUp(`Retrying timed out after ${formatDuration(timeout)}.`, inner);

  async function shouldRetry(error: unknown): Promise<boolean> {
    try {
      return await retryIf(error, attempt);
    } catch (thrown) {
      if (carries(thrown, error)) throw thrown;
      if (canTakeCause(thrown)) throw withCause(thrown, error);
      const lines = [`retryIf threw ${oneLine(thrown)}`, `Attempt ${attempt}: ${oneLine(error)}`];
      throw createError('RetryError', lines, site, causedBy([...errors, thrown]));
    }
  }

  async function tryInTurn({ signal }: SignalContext): Promise<Result> {
    for (let pause = delay; ; pause *= backoff) {
      try {
        return await work({ attempt: ++attempt, signal });
      } catch (error) {
        throwIfAborted(signal);
        errors.push(error);
        if (!(await shouldRetry(error))) throw error;
      }
      if (attempt === attempts) throw giveUp('Every attempt failed.');
      // Even a pause of 0 is a timer, so that other timers get their turn. 0 × Infinity is NaN.
      await sleep(Math.min(pause || 0, maxDelay), signal);
      // On a busy event loop, this timer can fire ahead of an overdue deadline's.
      if (now() >= deadline) throw timedOut();
    }
  }

  const retrying = runWithin(new WorkScope(signal), tryInTurn, { timeout, signal, timedOut });
  // A timeout further out can then say what kept failing.
  return reported(signal, retrying, errors);
}

function carries(thrown: unknown, error: unknown): boolean {
  return thrown === error || (thrown as { cause?: unknown } | undefined)?.cause === error;
}

function canTakeCause(thrown: unknown): thrown is Error {
  const isError = Object.prototype.toString.call(thrown) === '[object Error]';
  return isError && Object.isExtensible(thrown) && !('cause' in (thrown as Error));
}
