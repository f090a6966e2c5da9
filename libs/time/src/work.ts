/** @param failures what has gone wrong so far in work that tries again. The list may grow. */
export type WorkListener = (work: Promise<unknown>, failures?: readonly unknown[]) => void;

// On the signal and from the registry, so that every package and build finds it.
const LISTENER: unique symbol = Symbol.for('@unflake/work-listener');

type Listened = AbortSignal & { [LISTENER]?: WorkListener };

/**
 * Hears of the work that is given this signal. A call that is aborted rejects at once while its
 * work runs on, so only this tells the signal's owner when it is safe to start something else.
 */
export function onWork(signal: AbortSignal, listener: WorkListener): void {
  Object.defineProperty(signal, LISTENER, { value: listener });
}

/** Tells the signal's owner, if it listens, of work that may outlast the call that started it. */
export function reportWork(
  signal: Listened | undefined,
  work: Promise<unknown>,
  failures?: readonly unknown[],
): void {
  signal?.[LISTENER]?.(work, failures);
}

/** Work that is given `inner` counts as given `outer`. */
export function forwardWork(inner: AbortSignal, outer: Listened | undefined): void {
  const listener = outer?.[LISTENER];
  if (listener) onWork(inner, listener);
}
