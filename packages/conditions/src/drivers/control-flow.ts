interface ProtractorGlobal {
  promise?: {
    USE_PROMISE_MANAGER?: boolean;
    controlFlow(): { execute<T>(task: () => Promise<T>, description: string): PromiseLike<T> };
  };
}

/**
 * Under Protractor's control flow, queues the work like any command, so that a spec with no
 * `await` runs in order and fails when the work does. Anywhere else, starts it at once.
 */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const promises = (globalThis as { protractor?: ProtractorGlobal }).protractor?.promise;
  if (!promises?.USE_PROMISE_MANAGER) return work();
  // Commands sent from inside the task itself would keep it open past our deadline.
  const queued = promises.controlFlow().execute(() => Promise.resolve().then(work), 'unflake');
  const lacking = { finally: (callback: () => void) => Promise.resolve(queued).finally(callback) };
  return Object.assign(queued, lacking) as Promise<T>;
}
