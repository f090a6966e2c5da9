import { getEventListeners } from 'node:events';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { now, onAbort, sleep, TIMED_OUT, within } from './index.ts';

const { timers } = vi.hoisted(() => ({ timers: new Set<unknown>() }));

// The real timers, with a record of those that are still set.
vi.mock(import('./clock.ts'), async (importOriginal) => {
  const clock = await importOriginal();
  const startTimer = (ms: number, callback: () => void) => {
    const cancel = clock.startTimer(ms, () => (timers.delete(cancel), callback()));
    timers.add(cancel);
    return () => (timers.delete(cancel), cancel());
  };
  return { ...clock, startTimer };
});

const boom = new Error('boom');
const never = new Promise(() => {});
let controller: AbortController;
let signal: AbortSignal;
const listeners = () => getEventListeners(signal, 'abort').length;
const expectNothingLeft = () =>
  expect({ listeners: listeners(), timers: timers.size }).toEqual({ listeners: 0, timers: 0 });

beforeEach(() => {
  controller = new AbortController();
  signal = controller.signal;
});

describe('onAbort', () => {
  it('serves many callbacks in order with one listener, and removes it with the last', () => {
    const called: number[] = [];
    const stops = Array.from({ length: 100 }, (_, index) =>
      onAbort(signal, () => called.push(index)),
    );
    expect(listeners()).toBe(1);
    stops[0]!();
    controller.abort();
    expect(called).toEqual([...Array(100).keys()].slice(1));
    for (const stop of stops) stop();
    expectNothingLeft();
  });

  it('listens again after all have left, whatever a stale unsubscribe does', () => {
    const stop = onAbort(signal, vi.fn());
    stop();
    const callback = vi.fn();
    onAbort(signal, callback);
    stop();
    controller.abort();
    expect(callback).toHaveBeenCalledOnce();
  });

  it('skips a callback that an earlier one unsubscribed', () => {
    const [second, third] = [vi.fn(), vi.fn()];
    onAbort(signal, () => stop());
    const stop = onAbort(signal, second);
    onAbort(signal, third);
    controller.abort();
    expect(second).not.toHaveBeenCalled();
    expect(third).toHaveBeenCalledOnce();
  });

  it('does not call back for no signal, or for one that is already aborted', () => {
    const callback = vi.fn();
    onAbort(undefined, callback)();
    onAbort(AbortSignal.abort(), callback)();
    expect(callback).not.toHaveBeenCalled();
  });
});

describe('sleep', () => {
  it('takes at least its time', async () => {
    const start = now();
    await sleep(20, signal);
    expect(now() - start).toBeGreaterThanOrEqual(20);
    expectNothingLeft();
  });

  it.each([2 ** 31, Infinity])('of %s ms lasts until it is aborted', async (ms) => {
    const sleeping = sleep(ms, signal);
    await sleep(20);
    controller.abort(boom);
    await expect(sleeping).rejects.toBe(boom);
    await expect(sleep(0, signal)).rejects.toBe(boom);
    expectNothingLeft();
  });
});

describe('within', () => {
  it('settles like a value, a thenable or a promise', async () => {
    const thenable = { then: (resolve: (value: number) => void) => resolve(2) };
    expect(await within(1, 0, signal)).toBe(1);
    expect(await within<unknown>(thenable, 60_000, signal)).toBe(2);
    expect(await within(sleep(20), 2 ** 31, signal)).toBeUndefined();
    await expect(within(Promise.reject(boom), Infinity, signal)).rejects.toBe(boom);
    expectNothingLeft();
  });

  it('gives up on time, and ignores a later failure', async () => {
    let fail!: (reason: unknown) => void;
    expect(await within(new Promise((_, reject) => (fail = reject)), 5, signal)).toBe(TIMED_OUT);
    fail(boom);
    await sleep(0);
    expectNothingLeft();
  });

  it('rejects with the reason of an abort, even for work that is done', async () => {
    const waiting = within(never, Infinity, signal);
    controller.abort(boom);
    await expect(waiting).rejects.toBe(boom);
    await expect(within('done', 1000, signal)).rejects.toBe(boom);
    await expect(within(Promise.reject(new Error('other')), 1000, signal)).rejects.toBe(boom);
    expectNothingLeft();
  });
});
