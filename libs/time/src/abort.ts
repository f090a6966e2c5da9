import { abortReason } from './abort-controller.ts';
import { startTimer } from './clock.ts';
import { reportWork } from './work.ts';

const subscribers = new WeakMap<AbortSignal, Set<() => void>>();

function notify(this: AbortSignal): void {
  for (const callback of subscribers.get(this) ?? []) callback();
}

/**
 * Any number of calls share one listener, so Node does not warn of a leak.
 * It does not call back for a signal that is already aborted.
 * @returns a function that unsubscribes
 */
export function onAbort(signal: AbortSignal | undefined, callback: () => void): () => void {
  if (!signal) return () => {};
  const callbacks = subscribers.get(signal) ?? new Set();
  subscribers.set(signal, callbacks);
  if (!callbacks.size) signal.addEventListener('abort', notify);
  callbacks.add(callback);
  return () => {
    if (callbacks.delete(callback) && !callbacks.size) {
      signal.removeEventListener('abort', notify);
    }
  };
}

/** Resolves after `ms` of real time, or rejects with the signal's reason. */
export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(abortReason(signal));
    const cancel = startTimer(ms, () => {
      unsubscribe();
      resolve();
    });
    const unsubscribe = onAbort(signal, () => {
      cancel();
      unsubscribe();
      reject(abortReason(signal!));
    });
  });
}

export const TIMED_OUT: unique symbol = /* @__PURE__ */ Symbol('timed out');

/**
 * Settles like `work`, unless `ms` pass or the signal aborts first.
 * A failure of abandoned work is ignored.
 */
export function within<T>(
  work: T | PromiseLike<T>,
  ms: number,
  signal?: AbortSignal,
): Promise<T | typeof TIMED_OUT> {
  let cancel: (() => void) | undefined;
  let unsubscribe: (() => void) | undefined;
  return new Promise<T | typeof TIMED_OUT>((resolve, reject) => {
    Promise.resolve(work).then(resolve, reject);
    if (signal?.aborted) return reject(abortReason(signal));
    cancel = startTimer(ms, () => resolve(TIMED_OUT));
    unsubscribe = onAbort(signal, () => reject(abortReason(signal!)));
  }).finally(() => {
    cancel?.();
    unsubscribe?.();
  });
}

/**
 * Settles like the user's `work`, or rejects when the signal aborts. Work that hangs then keeps
 * nothing of its caller alive, and the signal's owner knows that it still runs.
 */
export function untilAborted<T>(
  work: T | PromiseLike<T>,
  signal: AbortSignal | undefined,
): Promise<T> {
  const running = Promise.resolve(work);
  if (!signal) return running;
  reportWork(signal, running);
  let unsubscribe: (() => void) | undefined;
  return new Promise<T>((resolve, reject) => {
    // These two hold only the promise that they settle, which lets go of its callbacks then.
    running.then(resolve, reject);
    if (signal.aborted) return reject(abortReason(signal));
    unsubscribe = onAbort(signal, () => reject(abortReason(signal)));
  }).finally(() => unsubscribe?.());
}
