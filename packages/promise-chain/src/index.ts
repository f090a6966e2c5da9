export type { Duration } from '@unflake/lib-time';
export { chain, type Chain, type ChainError, type RunOptions, type StepOptions } from './chain.ts';
export { createQueue, type Queue, type QueueOptions } from './queue/queue.ts';
export type { TaskContext, TaskOptions } from './queue/types.ts';
export { retry, type RetryContext, type RetryOptions } from './retry.ts';
export { eachSeries, mapSeries, reduceSeries } from './series.ts';
export type { SignalContext, SignalOptions } from './signal.ts';
export { withTimeout, type WithTimeoutOptions } from './with-timeout.ts';
