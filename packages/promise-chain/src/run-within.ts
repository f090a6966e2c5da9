import { throwIfAborted, TIMED_OUT, within } from '@unflake/lib-time';
import type { SignalContext } from './signal.ts';
import type { WorkScope } from './work-scope.ts';

interface Limits {
  timeout: number;
  signal: AbortSignal | undefined;
  /** @param failures those of any `retry` that the timeout cuts short */
  timedOut: (failures: unknown[]) => Error;
}

/** Runs work under the scope's signal. If it is cut short, the scope knows when it really ends. */
export async function runWithin<Result>(
  scope: WorkScope,
  work: PromiseLike<Result> | ((context: SignalContext) => Result),
  { timeout, signal, timedOut }: Limits,
): Promise<Awaited<Result>> {
  try {
    if (typeof work === 'function') throwIfAborted(signal);
    const running = Promise.resolve(
      typeof work === 'function' ? work({ signal: scope.signal }) : work,
    );
    scope.add(running);
    const result = await within(running, timeout, signal);
    if (result === TIMED_OUT) throw timedOut(scope.failures);
    return result;
  } catch (error) {
    scope.abort(error);
    throw error;
  }
}
