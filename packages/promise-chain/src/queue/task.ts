import type { CallSite } from '@unflake/lib-text';
import type { Duration } from '@unflake/lib-time';
import type { SignalContext, SignalOptions } from '../signal.ts';

export interface TaskOptions extends SignalOptions {
  /** What errors call the task. The function's own name by default. */
  name?: string;
  /** Counts from the task's start, not from when it was added. */
  timeout?: Duration;
}

export type Add = <Result>(
  work: (context: TaskContext) => Result,
  options?: TaskOptions,
) => Promise<Awaited<Result>>;

export interface TaskContext extends SignalContext {
  /** Adds a step. A task's steps run one at a time inside its slot, and it ends when they have. */
  readonly add: Add;
}

/** A long queue holds many of these, so the optional fields are only set when they are needed. */
export interface Task {
  work: (context: TaskContext) => unknown;
  promise: Promise<unknown> | undefined;
  next: Task | undefined;
  /** Lets the task go on, in the async context of the code that added it. Gone once it has a slot. */
  wake: ((task: Task) => void) | undefined;
  /** Set once its promise's outcome is decided. Its work may still be running. */
  outcome: 'passed' | 'failed' | undefined;
  reason?: unknown;
  /** Hands a failure to the work and its promise, once it has started. */
  abort: ((reason: unknown) => void) | undefined;
  name?: string;
  timeout?: number;
  site?: CallSite;
  unsubscribe?: () => void;
}
