import { checkFunction } from '@unflake/lib-input';
import { captureCallSite, type CallSite } from '@unflake/lib-text';
import { abortReason, formatDuration, onAbort, reportWork, startTimer } from '@unflake/lib-time';
import { createError, ignore, outlivedBy, taskLabel, timeoutError } from '../errors.ts';
import { readOptions } from '../options.ts';
import { WorkScope } from '../work-scope.ts';
import { Lane, type Job } from './lane.ts';
import type { Add, TaskContext, TaskOptions } from './types.ts';

type Work = (context: TaskContext) => unknown;

interface Settings {
  name?: string;
  timeout: number;
  signal?: AbortSignal;
  site?: CallSite;
}

const NO_OPTIONS: Settings = { timeout: Infinity };
const DEADLOCK = 'If it awaits a task queued behind it, that is a deadlock: use its own add().';

/** @param entry the function that the user called, where the stack of an error should start */
export function addTask(
  lane: Lane,
  work: Work,
  options: TaskOptions | undefined,
  entry: (...args: never[]) => unknown,
): Promise<unknown> {
  checkFunction('work', work);
  if (options === undefined) return new Task(lane, work, NO_OPTIONS).promise;
  const defaults = { name: work.name, timeout: Infinity, signal: undefined };
  const settings: Settings = readOptions('add', options, defaults);
  // A stack costs more than all the rest, and only a task that can be cut short needs one.
  if (settings.signal || settings.timeout < Infinity) settings.site = captureCallSite(entry);
  return new Task(lane, work, settings).promise;
}

/**
 * A task has two lives. Its promise settles as soon as the outcome is known. Its slot is kept
 * through these phases, until its function, its steps and all that got its signal have settled.
 */
type Phase = 'waiting' | 'working' | 'finishing steps' | 'leaving';

class Task implements Job {
  readonly promise: Promise<unknown>;
  next: Job | undefined;
  private readonly lane: Lane;
  private readonly work: Work;
  private readonly settings: Settings;
  private phase: Phase = 'waiting';
  private outcome: 'passed' | 'failed' | undefined;
  /** The function's result, or the reason of the failure. */
  private result: unknown;
  private resolve!: (value: unknown) => void;
  private reject!: (reason: unknown) => void;
  private wake!: (task: Task) => void;
  private scope: WorkScope | undefined;
  private steps: Lane | undefined;
  private cancelTimer: (() => void) | undefined;
  private unsubscribe: (() => void) | undefined;
  private onRelease: (() => void) | undefined;

  constructor(lane: Lane, work: Work, settings: Settings) {
    this.lane = lane;
    this.work = work;
    this.settings = settings;
    this.promise = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
    // A `then` callback keeps its caller's AsyncLocalStorage context, with no import from Node.
    void new Promise<Task>((wake) => (this.wake = wake)).then(Task.run);
    lane.join(this);
    const { signal } = settings;
    if (signal?.aborted) this.fail(abortReason(signal));
    else if (signal) this.unsubscribe = onAbort(signal, () => this.fail(abortReason(signal)));
    lane.advance();
  }

  get isWaiting(): boolean {
    return this.phase === 'waiting' && !this.outcome;
  }

  private get name(): string {
    return this.settings.name ?? this.work.name;
  }

  start(): void {
    this.phase = 'working';
    this.wake(this);
  }

  private static run(this: void, task: Task): void {
    if (task.outcome) return task.leave();
    const { timeout, signal } = task.settings;
    if (timeout < Infinity) task.cancelTimer = startTimer(timeout, () => task.timeOut());
    if (signal) reportWork(signal, new Promise<void>((resolve) => (task.onRelease = resolve)));
    const onError = (error: unknown): void => {
      task.fail(error);
      task.finishSteps();
    };
    try {
      const { work } = task;
      Promise.resolve(work(new Context(task))).then((value) => task.finishSteps(value), onError);
    } catch (error) {
      onError(error);
    }
  }

  private finishSteps(value?: unknown): void {
    if (!this.outcome) this.result = value;
    this.phase = 'finishing steps';
    if (this.steps) this.steps.advance();
    else this.leave();
  }

  private leave(): void {
    this.phase = 'leaving';
    if (!this.outcome) {
      this.decide('passed');
      this.resolve(this.result);
    }
    if (!this.scope?.isBusy) return this.release();
    this.lane.overstay(this);
    this.lane.advance();
    void this.scope.settled().then(() => this.release());
  }

  private release(): void {
    this.onRelease?.();
    this.lane.release(this);
  }

  private decide(outcome: 'passed' | 'failed'): void {
    this.outcome = outcome;
    this.cancelTimer?.();
    this.unsubscribe?.();
  }

  fail(reason: unknown): void {
    if (this.outcome) return;
    this.decide('failed');
    this.result = reason;
    if (this.phase === 'waiting') this.lane.withdraw();
    else this.lane.overstay(this);
    this.lane.owner.onFailure({ promise: this.promise, reason });
    this.reject(reason);
    this.failSteps();
    this.scope?.abort(reason);
    this.lane.advance();
  }

  private timeOut(): void {
    const { timeout, site } = this.settings;
    const failures = this.failures();
    const hint = this.lane.size > 0 && failures.length === 0 ? DEADLOCK : undefined;
    this.fail(timeoutError({ name: this.name, timeout, site, failures, hint }));
  }

  failures(): unknown[] {
    const ofStep = this.steps?.newest?.failures() ?? [];
    const own = this.scope?.failures ?? [];
    return own.length > 0 ? own : ofStep;
  }

  stuckError(): Error {
    const { name, lane, settings } = this;
    if (this.outcome === 'passed') {
      return createError('QueueStuckError', [outlivedBy(name, lane.grace)], settings.site);
    }
    const message = `${taskLabel(name)} is still running ${formatDuration(lane.grace)} after it was aborted.`;
    return createError('QueueStuckError', [message], settings.site, { cause: this.result });
  }

  signal(): AbortSignal {
    this.scope ??= new WorkScope(this.settings.signal);
    if (this.outcome === 'failed') this.scope.abort(this.result);
    return this.scope.signal;
  }

  addStep(work: Work, options: TaskOptions | undefined, entry: Add): Promise<unknown> {
    if (this.outcome === 'passed') {
      throw new TypeError(`${taskLabel(this.name)} called add() after it ended.`);
    }
    const step = addTask((this.steps ??= this.createSteps()), work, options, entry);
    if (this.outcome) this.failSteps();
    return step;
  }

  private createSteps(): Lane {
    const isFinishing = (): boolean => this.phase === 'finishing steps';
    return new Lane(1, this.lane.grace, {
      awaitsRest: () => isFinishing() && !this.outcome,
      onRest: () => void (isFinishing() && this.leave()),
      onStuck: (error) => void (isFinishing() && this.fail(error)),
      onFailure: (failure) => {
        // A step that was cut short by its task's failure is no second failure.
        if (this.outcome) failure.promise.catch(ignore);
        else this.lane.owner.onFailure(failure);
      },
    });
  }

  private failSteps(): void {
    this.steps?.failWaiting(this.result);
    this.steps?.newest?.fail(this.result);
  }
}

/** Many tasks never read their signal, and an AbortController costs more than the rest of a task. */
class Context implements TaskContext {
  readonly add: Add;
  readonly #task: Task;

  constructor(task: Task) {
    const add = ((work: Work, options?: TaskOptions) => task.addStep(work, options, add)) as Add;
    this.add = add;
    this.#task = task;
  }

  get signal(): AbortSignal {
    return this.#task.signal();
  }
}
