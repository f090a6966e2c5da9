import { skipAnHour } from './clock.ts';

/** The error that the promise rejects with. */
export async function failure(promise: PromiseLike<unknown>): Promise<Error> {
  const outcome = await Promise.resolve(promise).then(
    (value) => ({ value }),
    (error: Error) => ({ error }),
  );
  if ('error' in outcome) return outcome.error;
  throw new Error(`It should have failed, but resolved with ${JSON.stringify(outcome.value)}.`);
}

export interface Expiring {
  timeout: '1h';
  onProgress(progress: { seen: string }): void;
}

/**
 * The message of a wait whose time runs out after its first look, or the first that saw `after`.
 * The wait must take the options that it is given.
 */
export async function timesOut(
  wait: (options: Expiring) => PromiseLike<unknown>,
  after: RegExp | (() => boolean) = /^/,
): Promise<string> {
  let isOver = false;
  function onProgress({ seen }: { seen: string }) {
    if (isOver || !(after instanceof RegExp ? after.test(seen) : after())) return;
    isOver = true;
    skipAnHour();
  }
  const error = await failure(wait({ timeout: '1h', onProgress }));
  if (error.name !== 'WaitTimeoutError') throw error;
  return error.message;
}

/** For `timesOut`. */
export function looks(count: number) {
  return () => --count <= 0;
}

/** The options, with one more listener for progress. */
export function also<Options extends { onProgress(progress: any): unknown }>(
  options: Options,
  other: { onProgress(progress: any): unknown },
): Options {
  return {
    ...options,
    onProgress: (progress) => (other.onProgress(progress), options.onProgress(progress)),
  };
}
