/**
 * The part of selenium-webdriver 3's control flow that we use. Later versions have none, so even
 * its private members cannot change.
 */
export interface ControlFlow {
  execute<T>(task: () => T | PromiseLike<T>, description: string): PromiseLike<T>;
  /** Commands that are sent in one turn of the event loop share a queue. Queues run side by side. */
  taskQueues_?: Set<TaskQueue> | null;
  activeQueue_?: TaskQueue | null;
}

interface Task {
  queue: TaskQueue | null;
  promise: { callbacks_: Task[] | null };
}

export interface TaskQueue {
  tasks_: Task[];
  once(event: 'end' | 'error', listener: () => void): unknown;
}

interface ProtractorGlobal {
  promise?: { USE_PROMISE_MANAGER?: boolean; controlFlow(): ControlFlow };
}

/** Protractor's control flow, if this process has Protractor and the flow is on. */
export function controlFlow(): ControlFlow | undefined {
  const promises = (globalThis as { protractor?: ProtractorGlobal }).protractor?.promise;
  return promises?.USE_PROMISE_MANAGER ? promises.controlFlow() : undefined;
}

/** Whether a failure of work that goes through `inTurn` fails the spec without an `await`. */
export function isControlFlowOn(): boolean {
  return controlFlow() !== undefined;
}
