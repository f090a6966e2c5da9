import { checkFunction } from '@unflake/lib-input';
import { captureCallSite } from '@unflake/lib-text';
import { formatDuration, now, onAbort, startTimer } from '@unflake/lib-time';
import { createError, ignore, taskLabel, timeoutError } from '../errors.ts';
import { readOptions } from '../options.ts';
import type { Add, Task, TaskContext, TaskOptions } from './task.ts';

/** A line of tasks: those of a queue, or the steps of one task. */
export interface Lane {
  add: Add;
  readonly size: number;
  /** Rejects the waiting tasks, and with `all` the one that started last too. */
  clear(reason: unknown, all?: boolean): void;
  /** Starts what can start, and calls `onRest` if nothing is left. */
  advance(paused?: boolean): void;
}

type Settle = (outcome: unknown) => void;

const nameOf = (task: Task): string => task.name ?? task.work.name;

/**
 * @param isAwaited whether anything waits for the lane to come to rest
 * @param onRest called when nothing is left to run, or all that is left is stuck
 */
export function createLane(
  concurrency: number,
  grace: number,
  onFailure: (task: Task) => void,
  isAwaited: () => boolean,
  onRest: (...stuck: Error[]) => void,
): Lane {
  // A task that fails while it waits stays linked, and is passed over when its turn comes.
  let first: Task | undefined;
  let last: Task | undefined;
  let newest: Task | undefined;
  let size = 0;
  let running = 0;
  let paused = false;
  /** Tasks that have rejected, but hold a slot because their work has not settled. */
  const abandoned = new Set<Task>();
  let graceEnd = 0;
  let cancelGrace: (() => void) | undefined;

  function add(work: Task['work'], options?: TaskOptions): Promise<unknown> {
    checkFunction('work', work);
    const task: Task = {
      work,
      promise: undefined,
      next: undefined,
      wake: undefined,
      outcome: undefined,
      abort: undefined,
    };
    let signal: AbortSignal | undefined;
    if (options !== undefined) {
      ({
        name: task.name,
        timeout: task.timeout,
        signal,
      } = readOptions('add', options, { name: work.name, timeout: Infinity, signal }));
      // Too slow to take for a task that cannot be the subject of one of our errors.
      if (signal || task.timeout < Infinity) task.site = captureCallSite(add);
      task.unsubscribe = onAbort(signal, () => fail(task, signal!.reason));
    }
    // A `then` callback keeps its caller's AsyncLocalStorage context, with no import from Node.
    task.promise = new Promise<Task>((wake) => (task.wake = wake)).then(adopt);
    last = last ? (last.next = task) : (first = task);
    size++;
    if (signal?.aborted) fail(task, signal.reason);
    advance();
    return task.promise;
  }

  // Through a thenable we get to settle the task's promise, which saves making another.
  function adopt(task: Task): object {
    return { then: (resolve: Settle, reject: Settle) => run(task, resolve, reject) };
  }

  function run(task: Task, resolve: Settle, reject: Settle): void {
    const { work, timeout = Infinity } = task;
    let controller: AbortController | undefined;
    let steps: Lane | undefined;
    let cancelTimer: (() => void) | undefined;
    /** The work has settled, and only its steps keep the slot. */
    let ending = false;
    let result: unknown;

    function getSignal(): AbortSignal {
      controller ??= new AbortController();
      if (task.outcome === 'failed') controller.abort(task.reason);
      return controller.signal;
    }

    function addStep(step: Task['work'], options?: TaskOptions): Promise<unknown> {
      if (task.outcome === 'passed')
        throw new TypeError(`${taskLabel(nameOf(task))} called add() after it ended.`);
      steps ??= createLane(
        1,
        grace,
        // A step that was cut short by its task's failure is no second failure.
        (failed) => (task.outcome ? void failed.promise!.catch(ignore) : onFailure(failed)),
        () => ending && !task.outcome,
        finish,
      );
      const promise = steps.add(step, options);
      if (task.outcome) steps.clear(task.reason, true);
      return promise;
    }

    function finish(stuck?: Error): void {
      if (!ending) return;
      if (stuck) return fail(task, stuck);
      ending = false;
      task.outcome ??= 'passed';
      task.abort = undefined;
      task.unsubscribe?.();
      cancelTimer?.();
      resolve(result);
      abandoned.delete(task);
      if (!task.wake) running--;
      advance();
    }

    function onValue(value?: unknown): void {
      ending = true;
      result = value;
      if (steps) steps.advance();
      else finish();
    }

    function onError(error: unknown): void {
      fail(task, error);
      onValue();
    }

    if (task.outcome) return onValue(reject(task.reason));
    task.abort = (reason) => {
      cancelTimer?.();
      reject(reason);
      steps?.clear(reason, true);
      controller?.abort(reason);
    };
    if (timeout < Infinity) {
      cancelTimer = startTimer(timeout, () => {
        const hint = size
          ? ' If it awaits a task queued behind it, that is a deadlock: use its own add().'
          : '';
        fail(task, timeoutError(nameOf(task), timeout, task.site, hint));
      });
    }
    try {
      Promise.resolve(work(new LazyContext(addStep as Add, getSignal))).then(onValue, onError);
    } catch (error) {
      onError(error);
    }
  }

  function fail(task: Task, reason: unknown): void {
    if (task.outcome) return;
    task.outcome = 'failed';
    task.reason = reason;
    task.unsubscribe?.();
    if (task.wake) {
      size--;
      task.wake(task);
    } else {
      abandoned.add(task);
      graceEnd = now() + grace;
    }
    onFailure(task);
    task.abort?.(reason);
    advance();
  }

  function advance(pause = paused): void {
    paused = pause;
    while (size && !paused && running < concurrency) {
      const task = first!;
      first = task.next;
      task.next = undefined;
      if (task.outcome) continue;
      size--;
      running++;
      task.wake!((newest = task));
      task.wake = undefined;
    }
    if (!size) first = last = undefined;

    // The grace timer runs only while something waits, so that it never keeps a process alive.
    if (running && running === abandoned.size && (size ? running === concurrency : isAwaited())) {
      cancelGrace ??= startTimer(graceEnd - now(), giveUp);
    } else {
      cancelGrace?.();
      cancelGrace = undefined;
      if (!running && !size) onRest();
    }
  }

  function giveUp(): void {
    const [task] = abandoned;
    const message = `${taskLabel(nameOf(task!))} is still running ${formatDuration(grace)} after it was aborted.`;
    const error = createError('QueueStuckError', [message], task!.site, {
      cause: task!.reason,
    });
    clear(error);
    onRest(error);
    advance();
  }

  function clear(reason: unknown, all?: boolean): void {
    for (let task = first; task; task = task.next) fail(task, reason);
    if (all && newest) fail(newest, reason);
  }

  return {
    add: add as Add,
    clear,
    advance,
    get size() {
      return size;
    },
  };
}

/** Many tasks never read their signal, and an AbortController costs more than the rest of a task. */
class LazyContext implements TaskContext {
  declare readonly add: Add;
  declare private readonly getSignal: () => AbortSignal;

  constructor(add: Add, getSignal: () => AbortSignal) {
    this.add = add;
    this.getSignal = getSignal;
  }

  get signal(): AbortSignal {
    return this.getSignal();
  }
}
