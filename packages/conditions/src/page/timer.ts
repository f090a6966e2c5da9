// Time that keeps running when a test has faked the page's clock, and that the tracker does not count.
import { trackerOf } from '@unflake/lib-tracker/protocol';

interface Scheduler {
  postTask?(task: () => void, options: { delay?: number; priority?: 'background' }): Promise<void>;
}

// A tab in the background draws no frames.
const LONGEST_FRAME = 50;

function uncounted<T>(start: () => T): T {
  const tracker = trackerOf(window);
  return tracker ? tracker.uncounted(start) : start();
}

/** Reads the time from a performance mark, which a faked `performance.now` does not affect. */
export function now(): number {
  return typeof PerformanceMark === 'function' ? new PerformanceMark('').startTime : Date.now();
}

/** @returns a function that cancels the timer */
export function after(ms: number, callback: () => void): () => void {
  let due: (() => void) | undefined = callback;
  const fire = (): void => due?.();
  const delay = Math.ceil(Math.max(ms, 0));
  const { scheduler } = window as { scheduler?: Scheduler };
  if (typeof scheduler?.postTask === 'function')
    void uncounted(() => scheduler.postTask!(fire, { delay }));
  else if (typeof window.AbortSignal?.timeout === 'function')
    AbortSignal.timeout(delay).addEventListener('abort', fire);
  else uncounted(() => setTimeout(fire, delay));
  return () => (due = undefined);
}

/** @returns a function that cancels the call */
export function onFrame(callback: () => void): () => void {
  const frame = uncounted(() => requestAnimationFrame(callback));
  return () => cancelAnimationFrame(frame);
}

export function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      cancelFrame();
      cancelTimer();
      resolve();
    };
    const cancelFrame = onFrame(done);
    const cancelTimer = after(LONGEST_FRAME, done);
  });
}

/** Calls back once the page has nothing else to do. @returns false where the browser cannot say */
export function whenIdle(callback: () => void): boolean {
  const { scheduler } = window as { scheduler?: Scheduler };
  if (typeof scheduler?.postTask !== 'function') return false;
  void scheduler.postTask(callback, { priority: 'background' });
  return true;
}

export function nextTask(): Promise<void> {
  return new Promise((resolve) => after(1, resolve));
}
