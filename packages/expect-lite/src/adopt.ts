/**
 * A native promise for any thenable. Unlike `Promise.resolve`, it calls `then` at once: Protractor's
 * element lists only look at the page then, and its control flow runs commands in that order.
 */
export function adopt<T>(thenable: PromiseLike<T>): Promise<T> {
  return new Promise((resolve, reject) => void thenable.then(resolve, reject));
}
