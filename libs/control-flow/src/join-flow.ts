import { controlFlow, type TaskQueue } from './flow.ts';
import { inTurn } from './in-turn.ts';

/**
 * `inTurn` for work that is already under way, so that later commands wait for it and its failure
 * fails the spec. If the spec goes on to `await` a later command, the work may depend on that
 * command, so its turn then comes last.
 */
export function joinFlow<T>(work: Promise<T>): Promise<T> {
  const flow = controlFlow();
  if (!flow) return work;
  // It may fail before its turn, or never get one.
  work.catch(() => {});
  // An `await` subscribes a microtask late, and so the check waits for one too.
  void inTurn(() => Promise.resolve(queue && giveWay(queue, joined)));
  const joined = inTurn(() => work);
  const queue = flow.activeQueue_;
  return joined;
}

function giveWay(queue: TaskQueue, joined: unknown): void {
  const tasks = queue.tasks_;
  const position = tasks.findIndex(({ promise }) => promise === joined);
  // The callback of an `await` is added in a later turn of the event loop, so to another queue.
  const isAwaited = tasks
    .slice(position + 1)
    .some(({ promise }) => promise.callbacks_?.some((callback) => callback.queue !== queue));
  if (position !== -1 && isAwaited) tasks.push(...tasks.splice(position, 1));
}
