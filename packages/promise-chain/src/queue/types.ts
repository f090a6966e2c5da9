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
