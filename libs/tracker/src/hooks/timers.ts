import { UNKNOWN, type Job, type JobDetails } from '../jobs.ts';
import type { Recorder } from '../recorder.ts';
import { wrapGlobal, type Call } from './wrap.ts';

type Callback = (this: unknown, ...args: unknown[]) => unknown;

// A stack is the costliest part of a job. Nobody sees a shorter timer pending, unless it is in a loop.
const SHORTEST_TRACED = 16;

export function hookTimers(recorder: Recorder): void {
  const { view } = recorder;
  let retire = wrapTimers(recorder, '__pwClock' in view);
  // Playwright's clock may come after us. It puts its own timers over ours and drives them by ours,
  // so from then on the page's work is in its timers alone.
  if ('__pwClock' in view) return;
  Object.defineProperty(view, '__pwClock', {
    configurable: true,
    set(value: unknown) {
      Object.defineProperty(view, '__pwClock', { value, writable: true, configurable: true });
      retire();
      retire = wrapTimers(recorder, true);
    },
  });
}

/** @returns a function after which the wrappers only pass calls on */
function wrapTimers(recorder: Recorder, isOnFakeClock: boolean): () => void {
  const { view, jobs, context, gate } = recorder;
  const timers = new Map<unknown, Job>();
  /** For each timer whose code is a string, the timer of ours that tells when it has run. */
  const shadows = new Map<unknown, unknown>();
  let isRetired = false;
  let repeating: unknown;

  function begin(details: JobDetails): Job {
    const origin = context.current();
    const isBrief = (details.delay ?? 0) < SHORTEST_TRACED && details.kind !== 'interval';
    if (isBrief && !('depth' in origin && origin.depth > 1)) details.trace = undefined;
    details.isOnFakeClock = isOnFakeClock;
    return recorder.begin(details, origin);
  }

  function setTimer(
    kind: 'timer' | 'interval',
    call: Call,
    self: unknown,
    args: unknown[],
  ): unknown {
    if (isRetired || args.length === 0) return call(self, args);
    const [handler, timeout] = args;
    // The browser converts it as `| 0` does, and an object must be asked only once.
    const delay = Math.max(0, (timeout as number) | 0);
    const given = [...args];
    given[1] = isOnFakeClock ? delay : gate.delayed(delay);
    let ticks = 0;
    // A string or a TrustedScript goes to the browser as it is, since `eval` would run it differently.
    const isCode = typeof handler !== 'function';
    if (!isCode) given[0] = run;
    const id = call(self, given);
    if (isCode) shadows.set(id, call(self, [run, given[1]]));
    let job = begin({ kind, delay, handler });
    timers.set(id, job);
    return id;

    function run(this: unknown, ...rest: unknown[]): unknown {
      const ran = job;
      if (kind === 'interval') {
        const { trace, site } = ran;
        job = recorder.begin({ kind, delay, handler, trace, isOnFakeClock }, ran);
        job.site = site;
        timers.set(id, job);
      } else if (timers.delete(id) && isCode) shadows.delete(id);
      jobs.end(ran);
      if (isCode) return;
      context.enter(ran);
      repeating = ++ticks > 1 ? id : undefined;
      try {
        return Reflect.apply(handler as Callback, this, rest);
      } finally {
        repeating = undefined;
      }
    }
  }

  function cancel(open: Map<unknown, Job>, id: unknown): void {
    const job = open.get(id);
    if (!job) return;
    open.delete(id);
    jobs.end(job);
    const { loop } = job.cause;
    // An interval that stops itself was waiting for something, and what it does next is work.
    if (open === timers && id === repeating && job.cause.kind === 'background')
      context.enter(UNKNOWN);
    else if (loop && context.current().cause !== job.cause) loop.isEndUnseen = true;
  }

  const idOf = (given: unknown): unknown => (typeof given === 'string' ? Number(given) : given);

  wrapGlobal(view, 'setTimeout', (call, self, args) => setTimer('timer', call, self, args));
  wrapGlobal(view, 'setInterval', (call, self, args) => setTimer('interval', call, self, args));
  for (const name of ['clearTimeout', 'clearInterval']) {
    wrapGlobal(view, name, (call, self, args) => {
      const result = call(self, args);
      const id = idOf(args[0]);
      if (shadows.has(id)) call(self, [shadows.get(id)]);
      shadows.delete(id);
      cancel(timers, id);
      return result;
    });
  }

  for (const [request, revoke, kind, label] of [
    ['requestAnimationFrame', 'cancelAnimationFrame', 'frame', undefined],
    ['requestIdleCallback', 'cancelIdleCallback', 'task', 'an idle callback'],
  ] as const) {
    const open = new Map<unknown, Job>();
    wrapGlobal(view, request, (call, self, args) => {
      const [handler, ...rest] = args;
      if (isRetired || typeof handler !== 'function') return call(self, args);
      const id = call(self, [run, ...rest]);
      const job = begin({ kind, label, handler });
      open.set(id, job);
      return id;

      function run(this: unknown, ...given: unknown[]): unknown {
        open.delete(id);
        jobs.end(job);
        context.enter(job);
        return Reflect.apply(handler as Callback, this, given);
      }
    });
    wrapGlobal(view, revoke, (call, self, args) => {
      const result = call(self, args);
      cancel(open, idOf(args[0]));
      return result;
    });
  }
  return () => (isRetired = true);
}
