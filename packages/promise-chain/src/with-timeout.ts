import { badInput, isThenable } from '@unflake/lib-input';
import { captureCallSite } from '@unflake/lib-text';
import { parseDuration, TIMED_OUT, within, type Duration } from '@unflake/lib-time';
import { timeoutError } from './errors.ts';
import { readOptions } from './options.ts';
import { throwIfAborted, type SignalContext, type SignalOptions } from './signal.ts';

export interface WithTimeoutOptions extends SignalOptions {
  /** What the error calls the work. */
  name?: string;
}

/** Settles like `work`, or rejects with a `TimeoutError` and aborts its signal. */
export function withTimeout<Result>(
  work: PromiseLike<Result> | ((context: SignalContext) => Result),
  timeout: Duration,
  options?: WithTimeoutOptions,
): Promise<Awaited<Result>> {
  if (typeof work !== 'function' && !isThenable(work)) {
    throw badInput('work', 'a function or a promise', work);
  }
  const ms = parseDuration('timeout', timeout);
  const { name, signal } = readOptions('withTimeout', options, { name: '', signal: undefined });
  const site = captureCallSite(withTimeout);
  return runWithin(work, ms, signal, () => timeoutError(name, ms, site));
}

export async function runWithin<Result>(
  work: PromiseLike<Result> | ((context: SignalContext) => Result),
  ms: number,
  signal: AbortSignal | undefined,
  timedOut: () => Error,
): Promise<Awaited<Result>> {
  const controller = new AbortController();
  try {
    if (typeof work === 'function') {
      throwIfAborted(signal);
      work = work({ signal: controller.signal }) as PromiseLike<Result>;
    }
    const result = await within(work, ms, signal);
    if (result === TIMED_OUT) throw timedOut();
    return result;
  } catch (error) {
    controller.abort(error);
    throw error;
  }
}
