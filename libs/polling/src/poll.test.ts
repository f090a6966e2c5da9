import { getEventListeners } from 'node:events';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { explainFailure, poll, type Look, type PollSettings } from './index.ts';

// The engine runs on a virtual clock here, so that every time is exact.
vi.mock('../../time/src/clock.ts', () => ({
  now: () => Date.now(),
  startTimer(ms: number, callback: () => void) {
    const timer = ms === Infinity ? undefined : setTimeout(callback, ms);
    return () => clearTimeout(timer);
  },
}));
beforeEach(() => void vi.useFakeTimers({ now: 5000 }));
afterEach(() => void vi.useRealTimers());

const time = () => Date.now() - 5000;
const takes = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const yes: Look<string> = { answer: 'yes', value: 'v', seen: 'yes' };
const no: Look<string> = { answer: 'no', seen: 'no' };
const unknown: Look<string> = { answer: 'unknown', seen: '?' };

/** Each script entry is a look, or how long it takes and the look. The last one repeats. */
async function play(
  script: (Look<string> | [number, Look<string>])[],
  settings: Partial<PollSettings<string>> = {},
) {
  const starts: number[] = [];
  let signal!: AbortSignal;
  const polling = poll(
    async (context) => {
      signal = context.signal;
      const entry = script[Math.min(starts.push(time()), script.length) - 1]!;
      if (!Array.isArray(entry)) return entry;
      await (entry[0] === Infinity ? new Promise(() => {}) : takes(entry[0]));
      return entry[1];
    },
    { timeout: 1000, interval: 100, stableFor: 0, ...settings },
  );
  const settled = polling.then(
    (outcome) => ({ outcome, error: undefined, end: time(), timers: vi.getTimerCount() }),
    (error) => ({ outcome: undefined!, error, end: time(), timers: vi.getTimerCount() }),
  );
  await vi.runAllTimersAsync();
  return { ...(await settled), starts, signal };
}

describe('timing', () => {
  it('ends at the first yes, leaving no timer', async () => {
    const { outcome, starts, timers, signal } = await play([no, unknown, yes]);
    expect(outcome).toMatchObject({ held: true, value: 'v', elapsed: 200 });
    expect([starts, timers, signal.aborted]).toEqual([[0, 100, 200], 0, false]);
  });

  it('never overlaps looks', async () => {
    expect((await play([[250, no], [250, no], yes])).starts).toEqual([0, 350, 700]);
  });

  it('looks last at the deadline, however long the interval', async () => {
    const { outcome, starts, signal } = await play([no], { interval: Infinity });
    expect(outcome).toMatchObject({ held: false, elapsed: 1000 });
    expect([starts, signal.aborted]).toEqual([[0, 1000], true]);
    expect(explainFailure(outcome, 0)).toEqual([]);
  });

  it('looks once with a timeout of 0', async () => {
    expect((await play([no], { timeout: 0 })).starts).toEqual([0]);
  });

  it('looks again, with no pause, when a look straddles the deadline', async () => {
    const pause = vi.fn((limit: number) => takes(limit - 50).then(() => {}));
    const { outcome, starts } = await play([no, [50, no], yes], { pause });
    expect([outcome.held, starts, pause.mock.calls.length]).toEqual([true, [0, 950, 1000], 1]);
  });

  it('abandons a hung look at the deadline', async () => {
    const { outcome } = await play([no, [Infinity, yes]]);
    expect(outcome).toMatchObject({ held: false, elapsed: 1000, unfinishedFor: 900 });
    expect(explainFailure(outcome, 0)).toEqual(['The last look had not finished after 900 ms.']);
  });

  it.each([
    [0, undefined, 10_200],
    [0, 700, 10_700],
    [300, undefined, 10_800],
    [5000, undefined, 12_200],
  ])(
    'after a look of %i ms, with allowance %s, gives up at %i',
    async (slowest, lookAllowance, end) => {
      const settings = { timeout: 10_000, interval: Infinity, lookAllowance };
      expect(
        (
          await play(
            [
              [slowest, no],
              [Infinity, yes],
            ],
            settings,
          )
        ).end,
      ).toBe(end);
    },
  );

  it('measures a look by its own length, and remembers the slowest', async () => {
    const { end } = await play([no, [100, no], no, [Infinity, yes]], { interval: 400 });
    expect(end).toBe(1400);
  });

  it('says when not even the first look finished', async () => {
    const { outcome } = await play([[Infinity, yes]]);
    expect(explainFailure(outcome, 0)).toEqual(['The first look had not finished after 1 s.']);
  });
});

describe('stableFor', () => {
  it('looks again exactly when the streak is long enough', async () => {
    const { outcome, starts } = await play([no, yes], { stableFor: 250 });
    expect([outcome.held, starts]).toEqual([true, [0, 100, 200, 300, 350]]);
  });

  it.each([no, unknown])('starts again after $answer', async (miss) => {
    expect((await play([yes, yes, miss, yes], { stableFor: 200 })).end).toBe(500);
  });

  it('does not count the time inside the first and last look', async () => {
    const { starts } = await play([[300, yes]], { stableFor: 200, interval: 0, timeout: 5000 });
    expect(starts.length).toBe(3);
  });

  it('reports the longest streak, or that there was none', async () => {
    const { outcome } = await play([yes, yes, yes, no, yes, no], { stableFor: 500 });
    expect(explainFailure(outcome, 500)).toEqual([
      'It had to hold for 500 ms; the longest streak was 200 ms.',
    ]);
    expect(explainFailure((await play([no])).outcome, 500)).toEqual([
      'It had to hold for 500 ms; it never held.',
    ]);
  });
});

describe('history', () => {
  it('lists changes only, and keeps the last miss', async () => {
    const { history } = (await play([no, no, unknown, yes], { stableFor: 100 })).outcome;
    expect(history.timeline()).toBe('0 ms: no → 200 ms: ? → 300 ms: yes');
    expect(history).toMatchObject({ looks: 5, last: yes, lastMiss: unknown });
  });

  it('drops the middle of a long timeline', async () => {
    const looks = [...'abcdefghi'].map((seen) => ({ ...no, seen }));
    expect((await play(looks)).outcome.history.timeline()).toBe(
      '0 ms: a → 100 ms: b → … 2 more changes … → 400 ms: e → 500 ms: f → 600 ms: g → 700 ms: h → 800 ms: i',
    );
  });
});

describe('hooks and cancelling', () => {
  it('lets act refuse, and waits for it past the deadline', async () => {
    const results = [no, { ...yes, value: 'acted' }];
    const { outcome } = await play([yes], { act: () => takes(800).then(() => results.shift()!) });
    expect(outcome).toMatchObject({ held: true, value: 'acted', elapsed: 1700 });
    expect(outcome.history.timeline()).toBe('0 ms: yes → 0 ms: no → 900 ms: yes');
  });

  it('ends with what onLook throws, and aborts the signal', async () => {
    const onLook = vi.fn((_: unknown, elapsed: number) => {
      if (elapsed > 0) throw new Error('stop');
    });
    const { error, signal } = await play([no], { onLook });
    expect(onLook.mock.calls).toEqual([
      [no, 0],
      [no, 100],
    ]);
    expect([error.message, signal.reason]).toEqual(['stop', error]);
  });

  it.each<[string, Parameters<typeof play>[0]]>([
    ['a pause', [no]],
    ['a look', [[Infinity, yes]]],
  ])('stops during %s, with the reason', async (_, script) => {
    const controller = new AbortController();
    setTimeout(() => controller.abort('why'), 150);
    const { error, end, timers } = await play(script, { signal: controller.signal });
    expect([error, end, timers]).toEqual(['why', 150, 0]);
  });

  it('neither looks nor acts once aborted', async () => {
    expect(await play([yes], { signal: AbortSignal.abort('why') })).toMatchObject({
      error: 'why',
      starts: [],
    });
    const controller = new AbortController();
    const act = vi.fn();
    const { error } = await play([yes], {
      signal: controller.signal,
      onLook: () => controller.abort('late'),
      act,
    });
    expect([error, act.mock.calls]).toEqual(['late', []]);
  });

  it('leaves no listener', async () => {
    const { signal } = new AbortController();
    await play([no, yes], { signal });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});
