export interface SignalOptions {
  /** Ends the call, which rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface SignalContext {
  /** Aborted when the work fails, times out or is aborted. */
  readonly signal: AbortSignal;
}

// Polyfills and older browsers have no `signal.throwIfAborted`.
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}
