import { controlFlow, type ControlFlow, type TaskQueue } from './flow.ts';

/**
 * Runs a user's action, and resolves to its result once it has finished. Under Protractor's control
 * flow, that includes the commands which it only scheduled, as `() => { button.click(); }` does,
 * and their failure is the action's. It never throws synchronously, and has no deadline of its own.
 */
export async function runAction<T>(action: () => T | PromiseLike<T>): Promise<T> {
  const flow = controlFlow();
  if (!flow) return action();

  let earlier = new Set<TaskQueue>();
  const task = (): T | PromiseLike<T> => {
    earlier = new Set(flow.taskQueues_);
    return action();
  };
  // A task ends when the commands that it sent have. `then` comes at once, to claim a failure.
  const result = await new Promise<T>((resolve, reject) => {
    flow.execute(task, 'unflake action').then(resolve, reject);
  });
  await laterQueuesEnded(flow, earlier);
  return result;
}

/** Commands that an async action sends after an `await` go to queues outside its task. */
async function laterQueuesEnded(flow: ControlFlow, earlier: Set<TaskQueue>): Promise<void> {
  const later = [...(flow.taskQueues_ ?? [])].filter((queue) => !earlier.has(queue));
  await Promise.all(later.map(ended));
}

function ended(queue: TaskQueue): Promise<void> {
  return new Promise((resolve) => {
    queue.once('end', resolve);
    queue.once('error', () => resolve());
  });
}
