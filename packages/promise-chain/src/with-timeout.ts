import { badInput, isThenable } from '@unflake/lib-input';
import { captureCallSite } from '@unflake/lib-text';
import { parseDuration, type Duration } from '@unflake/lib-time';
import { timeoutError } from './errors.ts';
import { readOptions } from './options.ts';
import { runWithin } from './run-within.ts';
import type { SignalContext, SignalOptions } from './signal.ts';
import { WorkScope } from './work-scope.ts';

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
  return runWithin(new WorkScope(signal), work, {
    timeout: ms,
    signal,
    timedOut: (failures) => timeoutError({ name, timeout: ms, site, failures }),
  });
}
