export { abortReason, createAbortController, throwIfAborted } from './abort-controller.ts';
export { onAbort, sleep, TIMED_OUT, within } from './abort.ts';
export { now, startTimer } from './clock.ts';
export { formatDuration, parseDuration, type Duration } from './duration.ts';
