import type { Job, Ledger } from './ledger.ts';
import { descend, LOOP, type Lineage } from './lineage.ts';
import { wrap } from './wrap.ts';

type Callback = (this: unknown, ...args: unknown[]) => unknown;

const RealError = Error;
const globalEval = eval;

/** "search.js:31": the first frame that is the page's own, and not zone.js's. */
function placeIn(stack = ''): string | undefined {
  const frames = stack.split('\n').filter((line) => /(https?|file):\/\//.test(line));
  const own =
    frames.find((line) => !/zone|scheduleTask|scheduleMacroTask|polyfills/i.test(line)) ??
    frames[0];
  const [, file, line] = /([^/?#]*)(?:[?#][^/]*)?:(\d+):\d+\)?$/.exec(own ?? '') ?? [];
  return line && `${file || 'the page'}:${line}`;
}

export function trackTimers(ledger: Ledger): void {
  let retire = wrapTimers(ledger);
  // Playwright's clock may come after us. It puts its own timers over ours and drives them by ours,
  // so from then on the page's work is in its timers alone.
  if ('__pwClock' in window) return;
  Object.defineProperty(window, '__pwClock', {
    configurable: true,
    set(value: unknown) {
      Object.defineProperty(window, '__pwClock', { value, writable: true, configurable: true });
      retire();
      retire = wrapTimers(ledger);
    },
  });
}

/** @returns a function after which the wrappers only pass calls on */
function wrapTimers(ledger: Ledger): () => void {
  const timers = new Map<unknown, Job>();
  const frames = new Map<unknown, Job>();
  let isRetired = false;
  let ticking: { id: unknown; origin: Lineage } | undefined;

  function timerJob(kind: string, delay: number): Job {
    const parent = ledger.lineage();
    const since = ledger.now();
    if (parent?.isLoop) return { describe: () => kind, since, delay, lineage: LOOP };
    const site = new RealError();
    // Spelling a stack out is slow, and only a chain needs it to see itself repeat.
    const lineage = descend(parent, parent && delay > 0 ? (site.stack ?? '') : kind, since, delay);
    const describe = (): string => {
      const place = placeIn(site.stack);
      return `a ${delay} ms ${kind}${place ? ` set at ${place}` : ''}`;
    };
    return { describe, since, delay, lineage };
  }

  for (const [name, kind] of [
    ['setTimeout', 'timer'],
    ['setInterval', 'interval'],
  ] as const) {
    wrap(window, name, (call, self, args) => {
      const [code, timeout, ...rest] = args;
      const handler = typeof code === 'string' ? (): unknown => globalEval(code) : code;
      if (isRetired || typeof handler !== 'function') return call(self, args);
      const job = timerJob(kind, Math.max(0, Number(timeout) | 0));
      const { inputs } = ledger;
      let isFirstTick = true;
      const id = call(self, [run, timeout, ...rest]);
      timers.set(id, ledger.begin(job));
      return id;

      function run(this: unknown, ...given: unknown[]): unknown {
        // A debounce re-arms itself for as long as a person types, and is no loop for that.
        const isRenewed = ledger.inputs !== inputs && !job.lineage!.isLoop;
        const origin = isRenewed ? descend(undefined, kind, ledger.now()) : job.lineage!;
        ledger.enter(isFirstTick ? origin : LOOP);
        if (isFirstTick) {
          isFirstTick = false;
          ledger.end(job);
          if (kind === 'timer') timers.delete(id);
          else timers.set(id, ledger.begin({ ...job, lineage: LOOP }));
        }
        ticking = { id, origin };
        try {
          return (handler as Callback).apply(this, given);
        } finally {
          ticking = undefined;
        }
      }
    });
  }

  wrap(window, 'requestAnimationFrame', (call, self, args) => {
    const [handler] = args;
    if (isRetired || typeof handler !== 'function') return call(self, args);
    const since = ledger.now();
    const job = {
      describe: () => 'an animation frame',
      since,
      lineage: descend(ledger.lineage(), 'frame', since),
    };
    const id = call(self, [run]);
    frames.set(id, ledger.begin(job));
    return id;

    function run(this: unknown, ...given: unknown[]): unknown {
      frames.delete(id);
      ledger.end(job);
      ledger.enter(job.lineage);
      return (handler as Callback).apply(this, given);
    }
  });

  for (const [name, jobs] of [
    ['clearTimeout', timers],
    ['clearInterval', timers],
    ['cancelAnimationFrame', frames],
  ] as const) {
    wrap(window, name, (call, self, args) => {
      const id = Number(args[0]);
      // An interval that stops itself was waiting for something, and what it does next is work.
      if (jobs === timers && ticking?.id === id && jobs.has(id)) ledger.enter(ticking.origin);
      ledger.end(jobs.get(id));
      jobs.delete(id);
      return call(self, args);
    });
  }
  return () => (isRetired = true);
}
