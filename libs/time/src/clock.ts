type Timing = Pick<typeof globalThis, 'setTimeout' | 'clearTimeout' | 'performance'>;

interface Host {
  jasmine?: unknown;
  process?: { uptime?: () => number; getBuiltinModule?: Load; mainModule?: { require: Load } };
}
type Load = (name: 'timers') => Partial<Timing>;

const { jasmine, process } = globalThis as Host;

// Taken at load, before a test installs fake timers. Where Jest, Vitest or Sinon installed theirs
// even earlier, the fake points to a clock that keeps the original. Jasmine's does not, but it
// leaves Node's `timers` module alone, which we reach without an import that a browser would lack.
function real<Name extends keyof Timing>(name: Name): Timing[Name] {
  const timers = jasmine
    ? (process?.getBuiltinModule?.('timers') ?? process?.mainModule?.require('timers'))
    : undefined;
  const current = (timers?.[name] ?? globalThis[name]) as Timing[Name] & {
    clock?: Record<string, Timing[Name]>;
  };
  return current.clock?.[`_${name}`] ?? current;
}

const setRealTimeout = real('setTimeout');
const clearRealTimeout = real('clearTimeout');
// Node would load `performance` on first use, which takes longer than loading us.
const uptime = process?.uptime;
const realPerformance = uptime ? undefined : real('performance');

/** Monotonic milliseconds, in real time. */
export const now = (): number => (uptime ? uptime() * 1000 : realPerformance!.now());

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
        if (now() < due) timer = arm(due - now());
        else callback();
      },
      Math.min(Math.ceil(Math.max(left, 0)), LONGEST_TIMEOUT),
    );
  let timer = arm(ms);
  return () => clearRealTimeout(timer);
}
