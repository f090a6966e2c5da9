export interface SignalOptions {
  /** Ends the call, which rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface SignalContext {
  /**
   * Aborted when the work fails, times out or is aborted. Pass it on: a task or step keeps its slot
   * until every Unflake call that was given this signal has really settled.
   */
  readonly signal: AbortSignal;
}
