import { checkFunction, checkString } from '@unflake/lib-input';
import { captureCallSite } from '@unflake/lib-text';
import { formatDuration, now, onAbort, parseDuration, startTimer } from '@unflake/lib-time';
import { createError, ignore, taskLabel, timeoutError } from '../errors.ts';
import { readOptions } from '../signal.ts';
import { LazyContext, type Add, type Task, type TaskOptions } from './task.ts';

/** A line of tasks: those of a queue, or the steps of one task. */
export interface Lane {
  add: Add;
  size(): number;
  pause(paused: boolean): void;
  /** Rejects the waiting tasks. */
  clear(reason: unknown): void;
  /** Rejects the waiting tasks and the one that started last. */
  abort(reason: unknown): void;
  /** Starts what can start, and tells the owner if nothing is left. */
  advance(): void;
}

export interface LaneOwner {
  onFailure(task: Task): void;
  /** Whether anything waits for the lane to come to rest. */
  isWaiting(): boolean;
  /** Nothing is left to run, or all that is left is stuck. */
  onRest(stuck?: Error): void;
}

const DEADLOCK_HINT =
  ' Others were queued behind it: if it awaits one, that is a deadlock. Use its own add() for nested work.';

const label = (task: Task): string => taskLabel(task.name ?? task.work.name);

export function createLane(
  concurrency: number,
  defaultTimeout: number,
  grace: number,
  owner: LaneOwner,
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
      wake: undefined,
      next: undefined,
      hasSlot: false,
      settled: false,
      interrupt: undefined,
    };
    let signal: AbortSignal | undefined;
    if (options !== undefined || defaultTimeout < Infinity) {
      const given = readOptions('add', options, 'name', 'timeout');
      const { name = work.name, timeout = defaultTimeout } = given;
      checkString('name', name);
      signal = given.signal;
      task.name = name;
      task.timeout = parseDuration('timeout', timeout);
      // Too slow to take for a task that cannot be the subject of one of our errors.
      if (signal || task.timeout < Infinity) task.site = captureCallSite(add);
      task.unsubscribe = onAbort(signal, () => fail(task, signal!.reason));
    }
    // A `then` callback keeps its caller's AsyncLocalStorage context, with no import from Node.
    task.promise = new Promise<Task>((wake) => (task.wake = wake)).then(adopt);
    last = last ? (last.next = task) : (first = task);
    size++;
    if (signal?.aborted) fail(task, signal.reason);
    else advance();
    return task.promise;
  }

  // Through a thenable we get to settle the task's promise, which saves making another.
  function adopt(task: Task): object {
    return { then: (resolve: Settle, reject: Settle) => run(task, resolve, reject) };
  }

  function run(task: Task, resolve: Settle, reject: Settle): void {
    if (task.failure) {
      reject(task.failure.reason);
      return release(task);
    }
    const { work, timeout = Infinity } = task;
    let controller: AbortController | undefined;
    let steps: Lane | undefined;
    let cancelTimer: (() => void) | undefined;
    let workEnded = false;
    let result: unknown;

    function getSignal(): AbortSignal {
      controller ??= new AbortController();
      if (task.failure) controller.abort(task.failure.reason);
      return controller.signal;
    }

    function addStep(step: Task['work'], options?: TaskOptions): Promise<unknown> {
      if (task.failure) return quiet(Promise.reject(task.failure.reason));
      if (task.settled) throw new TypeError(`${label(task)} has ended, so it takes no more steps.`);
      steps ??= createLane(1, Infinity, grace, {
        // A step that was cut short by its task's failure is no second failure.
        onFailure: (failed) =>
          task.failure ? void quiet(failed.promise!) : owner.onFailure(failed),
        isWaiting: () => workEnded && !task.settled,
        onRest: finish,
      });
      return steps.add(step, options);
    }

    function finish(stuck?: Error): void {
      if (!workEnded) return;
      if (stuck) return fail(task, stuck);
      if (!task.settled) {
        task.settled = true;
        task.unsubscribe?.();
        cancelTimer?.();
        resolve(result);
      }
      release(task);
    }

    function onValue(value?: unknown): void {
      workEnded = true;
      result = value;
      if (steps) steps.advance();
      else finish();
    }

    function onError(error: unknown): void {
      fail(task, error);
      onValue();
    }

    task.interrupt = (reason) => {
      cancelTimer?.();
      reject(reason);
      steps?.abort(reason);
      controller?.abort(reason);
    };
    if (timeout < Infinity) {
      cancelTimer = startTimer(timeout, () =>
        fail(task, timeoutError(label(task), timeout, task.site, size ? DEADLOCK_HINT : '')),
      );
    }
    try {
      Promise.resolve(work(new LazyContext(addStep as Add, getSignal))).then(onValue, onError);
    } catch (error) {
      onError(error);
    }
  }

  function fail(task: Task, reason: unknown): void {
    if (task.settled) return;
    task.settled = true;
    task.failure = { reason };
    task.unsubscribe?.();
    if (task.hasSlot) {
      abandoned.add(task);
      graceEnd = now() + grace;
    } else {
      size--;
      task.wake!(task);
    }
    owner.onFailure(task);
    task.interrupt?.(reason);
    advance();
  }

  function release(task: Task): void {
    if (!task.hasSlot) return;
    task.hasSlot = false;
    task.interrupt = undefined;
    running--;
    if (task.failure) abandoned.delete(task);
    advance();
  }

  function advance(): void {
    while (size && !paused && running < concurrency) {
      const task = first!;
      first = task.next;
      task.next = undefined;
      if (task.settled) continue;
      size--;
      running++;
      task.hasSlot = true;
      task.wake!((newest = task));
    }
    if (!size) first = last = undefined;

    // The grace timer runs only while something waits, so that it never keeps a process alive.
    if (
      running &&
      running === abandoned.size &&
      (size ? running === concurrency : owner.isWaiting())
    ) {
      cancelGrace ??= startTimer(graceEnd - now(), giveUp);
    } else {
      cancelGrace?.();
      cancelGrace = undefined;
      if (!running && !size) owner.onRest();
    }
  }

  function giveUp(): void {
    const [task] = abandoned;
    const message = `${label(task!)} blocks the queue: it is still running ${formatDuration(grace)} after it was told to stop.`;
    const error = createError('QueueStuckError', message, task!.site, {
      cause: task!.failure!.reason,
    });
    clear(error);
    owner.onRest(error);
    advance();
  }

  function clear(reason: unknown): void {
    for (let task = first; task; task = task.next) fail(task, reason);
  }

  return {
    add: add as Add,
    size: () => size,
    pause(value) {
      paused = value;
      advance();
    },
    clear,
    abort(reason) {
      clear(reason);
      if (newest) fail(newest, reason);
    },
    advance,
  };
}

type Settle = (outcome: unknown) => void;

/** Keeps a rejection that is reported in another way from being an unhandled one. */
export function quiet(promise: Promise<unknown>): Promise<unknown> {
  promise.catch(ignore);
  return promise;
}
