import { checkOptions, checkSignal } from '@unflake/lib-input';

export interface SignalOptions {
  /** Ends the call, which rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface SignalContext {
  /** Aborted when the work fails, times out or is aborted. */
  readonly signal: AbortSignal;
}

/** Checks the options of a call that takes `signal` and the `others`. */
export function readOptions<Options extends SignalOptions>(
  caller: string,
  options: Options | undefined,
  ...others: (keyof Options & string)[]
): Partial<Options> {
  checkOptions(caller, options, [...others, 'signal']);
  checkSignal(options?.signal);
  return options ?? {};
}

// Polyfills and older browsers have no `signal.throwIfAborted`.
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}
