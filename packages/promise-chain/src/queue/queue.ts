import { captureCallSite } from '@unflake/lib-text';
import { abortReason, onAbort, throwIfAborted, type Duration } from '@unflake/lib-time';
import { createError, ignore, oneLine } from '../errors.ts';
import { DEFAULT_GRACE, readOptions } from '../options.ts';
import type { SignalOptions } from '../signal.ts';
import { Lane, type Failure } from './lane.ts';
import { addTask } from './task.ts';
import type { Add, TaskOptions } from './types.ts';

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
  const failed: Failure[] = [];

  function onFailure(failure: Failure): void {
    failed.push(failure);
    if (drains.size) failure.promise.catch(ignore);
    // Not at once, so that `clear()` followed by `drain()` still finds them all.
    void Promise.resolve().then(() => drains.size || failed.splice(FAILURES_KEPT));
  }

  function endDrains(...stuck: Error[]): void {
    if (!drains.size) return;
    for (const end of drains) end(...stuck);
    failed.length = 0;
  }

  const lane = new Lane(concurrency, grace, {
    awaitsRest: () => drains.size > 0,
    onRest: endDrains,
    onStuck: endDrains,
    onFailure,
  });

  function add(work: () => unknown, taskOptions?: TaskOptions): Promise<unknown> {
    return addTask(lane, work, taskOptions, add);
  }

  function drain(drainOptions?: SignalOptions): Promise<void> {
    const { signal } = readOptions('drain', drainOptions, { signal: undefined });
    const site = captureCallSite(drain);
    return new Promise((resolve, reject) => {
      throwIfAborted(signal);
      const end = (...others: unknown[]): void => {
        const errors = [...new Set([...failed.map(({ reason }) => reason), ...others])];
        drains.delete(end);
        unsubscribe();
        if (errors.length > 1) {
          const lines = ['Tasks failed since the last drain.', ...errors.map(oneLine)];
          reject(createError('DrainError', lines, site, { cause: errors[0], errors }));
        } else if (errors.length) reject(errors[0]);
        else resolve();
      };
      const unsubscribe = onAbort(signal, () => {
        end(abortReason(signal!));
        lane.advance();
      });
      drains.add(end);
      for (const { promise } of failed) promise.catch(ignore);
      lane.advance();
    });
  }

  function clear(): void {
    lane.failWaiting(
      createError('QueueClearedError', ['The queue was cleared.'], captureCallSite(clear)),
    );
  }

  return {
    add: add as Add,
    drain,
    clear,
    pause: () => lane.pause(),
    resume: () => lane.resume(),
    get size() {
      return lane.size;
    },
  };
}
