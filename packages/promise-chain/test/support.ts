import { getEventListeners } from 'node:events';

export function deferred<T = void>() {
  let resolve!: (value: T) => void;
  let reject!: (reason: unknown) => void;
  const promise = new Promise<T>((...settle) => ([resolve, reject] = settle));
  return { promise, resolve, reject };
}

export const never = () => new Promise<never>(() => {});

/** Lets every microtask run. */
export const turn = () => new Promise((resolve) => setImmediate(resolve));

export const listeners = (signal: AbortSignal) => getEventListeners(signal, 'abort').length;

/** What the promise rejects with. */
export function failure(promise: Promise<unknown>): Promise<any> {
  return promise.then(
    () => Promise.reject(new Error('Expected a rejection.')),
    (error: unknown) => error,
  );
}

export async function isPending(promise: Promise<unknown>) {
  const settled = () => false;
  return Promise.race([promise.then(settled, settled), turn().then(() => true)]);
}

/** The least that counts as a promise: `then` returns nothing. */
export function thenable<T>(value: T) {
  return {
    then: (resolve: (value: T) => void) => void setImmediate(resolve, value),
  } as unknown as PromiseLike<T>;
}

export const firstFrame = (error: Error) =>
  error.stack!.split('\n').find((line) => /^ +at /.test(line));
