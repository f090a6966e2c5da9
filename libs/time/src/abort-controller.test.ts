import { setTimeout as delay } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { abortReason, createAbortController, sleep } from './index.ts';

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ['the platform has one', AbortController],
  ['it has none', undefined],
  [
    'its signals have no reason',
    class {
      signal = {};
    },
  ],
])('an abort controller where %s', (_, Native) => {
  beforeEach(() => void vi.stubGlobal('AbortController', Native));

  it('tells each listener once, and keeps the first reason', () => {
    const controller = createAbortController();
    const { signal } = controller;
    const told: string[] = [];
    const removed = () => told.push('removed');
    signal.onabort = ({ type }) => told.push(type);
    signal.addEventListener('abort', { handleEvent: () => told.push(signal.reason) });
    signal.addEventListener('abort', removed);
    signal.removeEventListener('abort', removed);
    signal.throwIfAborted();
    controller.abort('first');
    controller.abort('second');
    expect([signal.aborted, told]).toEqual([true, ['abort', 'first']]);
    expect(() => signal.throwIfAborted()).toThrow('first');
  });

  it("ends our waits and Node's with an AbortError", async () => {
    const controller = createAbortController();
    const { signal } = controller;
    const waits = Promise.allSettled([sleep(1e9, signal), delay(1e9, 0, { signal })]);
    controller.abort();
    const aborted = { reason: { name: 'AbortError' } };
    expect(await waits).toMatchObject([aborted, aborted]);
  });
});

it('has a reason for a signal that gives none', async () => {
  const signal = { aborted: true } as AbortSignal;
  expect(abortReason(signal)).toMatchObject({ name: 'AbortError' });
  await expect(sleep(1, signal)).rejects.toMatchObject({ name: 'AbortError' });
});
