export { abortReason, createAbortController, throwIfAborted } from './abort-controller.ts';
export { onAbort, sleep, TIMED_OUT, untilAborted, within } from './abort.ts';
export { now, startTimer } from './clock.ts';
export { formatDuration, parseDuration, type Duration } from './duration.ts';
export { forwardWork, onWork, reportWork, type WorkListener } from './work.ts';
