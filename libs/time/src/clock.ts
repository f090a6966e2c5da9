type Timing = Pick<typeof globalThis, 'setTimeout' | 'clearTimeout' | 'performance'>;

// Taken at load, before a test installs fake timers. Where Jest, Vitest or Sinon installed theirs
// even earlier, the fake points to a clock that keeps the original.
function real<Name extends keyof Timing>(name: Name): Timing[Name] {
  const current = globalThis[name] as Timing[Name] & { clock?: Record<string, Timing[Name]> };
  return current.clock?.[`_${name}`] ?? current;
}

const setRealTimeout = real('setTimeout');
const clearRealTimeout = real('clearTimeout');
const realPerformance = real('performance');

/** Monotonic milliseconds, in real time. */
export const now: () => number = realPerformance.now.bind(realPerformance);

const LONGEST_TIMEOUT = 2 ** 31 - 1;

/**
 * Calls back after `ms` of real time, never earlier and never synchronously. Any length works.
 * @returns a function that cancels the timer
 */
export function startTimer(ms: number, callback: () => void): () => void {
  const due = now() + ms;
  const arm = (left: number): ReturnType<typeof setTimeout> =>
    setRealTimeout(
      () => {
        const rest = due - now();
        if (rest > 0) timer = arm(rest);
        else callback();
      },
      Math.min(Math.ceil(Math.max(left, 0)), LONGEST_TIMEOUT),
    );
  let timer = arm(ms);
  return () => clearRealTimeout(timer);
}
