import { captureCallSite } from '@unflake/lib-text';
import { onAbort, type Duration } from '@unflake/lib-time';
import { createError, ignore, oneLine } from '../errors.ts';
import { DEFAULT_GRACE, readOptions } from '../options.ts';
import { throwIfAborted, type SignalOptions } from '../signal.ts';
import { createLane } from './lane.ts';
import type { Add, Task } from './task.ts';

export interface QueueOptions {
  /** How many tasks may run at once. 1 by default; may be `Infinity`. */
  concurrency?: number;
  /** How long to wait for a task that timed out or was aborted to really settle. 5 s by default. */
  grace?: Duration;
}

export interface Queue {
  /** Runs `work` when a slot is free, and settles like it. */
  readonly add: Add;
  /** Waits until nothing runs or waits. Rejects if any task has failed since the last drain. */
  readonly drain: (options?: SignalOptions) => Promise<void>;
  /** Rejects the waiting tasks with a `QueueClearedError`. Running tasks go on. */
  readonly clear: () => void;
  /** Gives no task a slot until `resume()`. Running tasks and their steps go on. */
  readonly pause: () => void;
  readonly resume: () => void;
  /** How many tasks are waiting for a slot. */
  readonly size: number;
}

/** A queue that is never drained must not hold every error that it ever saw. */
const FAILURES_KEPT = 100;

/** A queue that runs tasks in the order they were added, one at a time by default. */
export function createQueue(options?: QueueOptions): Queue {
  const { concurrency, grace } = readOptions('createQueue', options, {
    concurrency: 1,
    grace: DEFAULT_GRACE,
  });
  const drains = new Set<(...others: unknown[]) => void>();
  const failed: Task[] = [];

  function onFailure(task: Task): void {
    failed.push(task);
    if (drains.size) task.promise!.catch(ignore);
    // Not at once, so that `clear()` followed by `drain()` still finds them all.
    void Promise.resolve().then(() => drains.size || failed.splice(FAILURES_KEPT));
  }

  function onRest(...stuck: Error[]): void {
    if (!drains.size) return;
    for (const end of drains) end(...stuck);
    failed.length = 0;
  }

  const lane = createLane(concurrency, grace, onFailure, () => drains.size > 0, onRest);

  function drain(drainOptions?: SignalOptions): Promise<void> {
    const { signal } = readOptions('drain', drainOptions, { signal: undefined });
    const site = captureCallSite(drain);
    return new Promise((resolve, reject) => {
      throwIfAborted(signal);
      const end = (...others: unknown[]): void => {
        const errors = [...new Set([...failed.map((task) => task.reason), ...others])];
        drains.delete(end);
        unsubscribe();
        if (errors.length > 1) {
          const lines = ['Tasks failed since the last drain.', ...errors.map(oneLine)];
          reject(createError('DrainError', lines, site, { cause: errors[0], errors }));
        } else if (errors.length) reject(errors[0]);
        else resolve();
      };
      const unsubscribe = onAbort(signal, () => {
        end(signal!.reason);
        lane.advance();
      });
      drains.add(end);
      for (const task of failed) task.promise!.catch(ignore);
      lane.advance();
    });
  }

  function clear(): void {
    lane.clear(
      createError('QueueClearedError', ['The queue was cleared.'], captureCallSite(clear)),
    );
  }

  return {
    add: lane.add,
    drain,
    clear,
    pause: () => lane.advance(true),
    resume: () => lane.advance(false),
    get size() {
      return lane.size;
    },
  };
}
