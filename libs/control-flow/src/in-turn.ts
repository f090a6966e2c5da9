import { controlFlow } from './flow.ts';

/**
 * Under Protractor's control flow, queues the work like any command, so that a spec with no
 * `await` runs in order and fails when the work does. Anywhere else, starts it at once.
 *
 * Call it synchronously in the public function, and return its very result: the flow fails the
 * spec only for a rejection that nothing handles, and an `async` wrapper would handle it.
 */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const flow = controlFlow();
  if (!flow) return work();
  // Commands sent from inside the task itself would keep it open past our deadline.
  const queued = flow.execute(() => Promise.resolve().then(work), 'unflake');
  const lacking = { finally: (callback: () => void) => Promise.resolve(queued).finally(callback) };
  return Object.assign(queued, lacking) as Promise<T>;
}
