// Time that keeps running when a test has faked the page's clock.
import type { View } from './view.ts';

export interface Clock {
  now: () => number;
  after(ms: number, callback: () => void): void;
  beforeFrame(callback: () => void): void;
  nextFrame(): Promise<void>;
}

interface Scheduler {
  postTask(task: () => void, options: { delay: number }): Promise<void>;
}

// A tab in the background draws no frames.
const LONGEST_FRAME = 50;

/** Call it before any hook is in place. */
export function realClock(view: View): Clock {
  const { performance, PerformanceMark, AbortSignal } = view;
  const { scheduler } = view as { scheduler?: Scheduler };
  const postTask = scheduler?.postTask.bind(scheduler);
  const requestFrame = view.requestAnimationFrame.bind(view);
  const setTimer = view.setTimeout.bind(view);
  function after(ms: number, callback: () => void): void {
    const delay = Math.max(0, Math.ceil(ms));
    if (postTask) void postTask(callback, { delay });
    else if ('timeout' in AbortSignal) AbortSignal.timeout(delay).onabort = callback;
    else setTimer(callback, delay);
  }
  return {
    // Playwright's clock may have come first, and it has no hold on a mark's time.
    now:
      '__pwClock' in view
        ? () => new PerformanceMark('').startTime
        : performance.now.bind(performance),
    after,
    beforeFrame: requestFrame,
    nextFrame: () =>
      new Promise((resolve) => {
        // The page's own callbacks for this frame may come after ours.
        requestFrame(() => after(0, resolve));
        after(LONGEST_FRAME, resolve);
      }),
  };
}
