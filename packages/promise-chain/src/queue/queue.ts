import { checkInteger, checkOptions } from '@unflake/lib-input';
import { captureCallSite, type CallSite } from '@unflake/lib-text';
import { onAbort, parseDuration, type Duration } from '@unflake/lib-time';
import { createError, describe, list } from '../errors.ts';
import { readOptions, throwIfAborted, type SignalOptions } from '../signal.ts';
import { createLane, quiet } from './lane.ts';
import type { Add, Task } from './task.ts';

export interface QueueOptions {
  /** How many tasks may run at once. 1 by default; may be `Infinity`. */
  concurrency?: number;
  /** For each task that has no timeout of its own. None by default. */
  timeout?: Duration;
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

export const DEFAULT_GRACE = 5000;

/** A queue that is never drained must not hold every error that it ever saw. */
const FAILURES_KEPT = 100;

/** A queue that runs tasks in the order they were added, one at a time by default. */
export function createQueue(options?: QueueOptions): Queue {
  checkOptions('createQueue', options, ['concurrency', 'timeout', 'grace']);
  const { concurrency = 1, timeout = Infinity, grace = DEFAULT_GRACE } = options ?? {};
  if (concurrency !== Infinity) checkInteger('concurrency', concurrency, 1);

  const drains = new Set<(errors: unknown[]) => void>();
  let failed: Task[] = [];
  let dropped = 0;

  const lane = createLane(
    concurrency,
    parseDuration('timeout', timeout),
    parseDuration('grace', grace),
    {
      onFailure(task) {
        if (drains.size) void quiet(task.promise!);
        // Not at once, so that `clear()` followed by `drain()` still finds them all.
        if (failed.push(task) > FAILURES_KEPT) void Promise.resolve().then(dropExcess);
      },
      isWaiting: () => drains.size > 0,
      onRest(stuck) {
        if (!drains.size) return;
        const errors = new Set(failed.map((task) => task.failure!.reason));
        if (stuck) errors.add(stuck);
        for (const end of drains) end([...errors]);
        failed = [];
        dropped = 0;
      },
    },
  );

  function dropExcess(): void {
    if (!drains.size) dropped += failed.splice(FAILURES_KEPT).length;
  }

  function combine(errors: unknown[], site: CallSite): unknown {
    if (errors.length === 1 && !dropped) return errors[0];
    const message = `Tasks that failed since the last drain: ${failed.length + dropped}.${list(errors.map(describe))}`;
    return createError('DrainError', message, site, { errors, cause: errors[0] });
  }

  function drain(drainOptions?: SignalOptions): Promise<void> {
    const { signal } = readOptions('drain', drainOptions);
    const site = captureCallSite(drain);
    return new Promise((resolve, reject) => {
      throwIfAborted(signal);
      const end = (errors: unknown[]): void => {
        drains.delete(end);
        unsubscribe();
        if (errors.length) reject(combine(errors, site));
        else resolve();
      };
      const unsubscribe = onAbort(signal, () => {
        reject(signal!.reason);
        end([]);
        lane.advance();
      });
      drains.add(end);
      for (const task of failed) void quiet(task.promise!);
      lane.advance();
    });
  }

  function clear(): void {
    const message = 'The queue was cleared before this task started.';
    lane.clear(createError('QueueClearedError', message, captureCallSite(clear)));
  }

  return {
    add: lane.add,
    drain,
    clear,
    pause: () => lane.pause(true),
    resume: () => lane.pause(false),
    get size() {
      return lane.size();
    },
  };
}
