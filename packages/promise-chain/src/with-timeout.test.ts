import { expect, it, vi } from 'vitest';
import {
  deferred,
  failure,
  firstFrame,
  listeners,
  never,
  thenable,
  turn,
} from '../test/support.ts';
import { withTimeout } from './index.ts';

const boom = new Error('boom');

it('settles like a function, a promise or a thenable', async () => {
  expect(await withTimeout(() => 1, '1m')).toBe(1);
  expect(await withTimeout(Promise.resolve(2), Infinity)).toBe(2);
  expect(await withTimeout(thenable(3), 2 ** 32)).toBe(3);
  expect(await failure(withTimeout(Promise.reject(boom), '1m'))).toBe(boom);
  expect(
    await failure(
      withTimeout(() => {
        throw boom;
      }, '1m'),
    ),
  ).toBe(boom);
});

it('times out at the line of the call, aborts the work and ignores its late failure', async () => {
  const work = deferred();
  let seen!: AbortSignal;
  const error = await failure(
    withTimeout(({ signal }) => ((seen = signal), work.promise), '20ms', { name: 'load' }),
  );
  expect(error).toMatchObject({
    name: 'TimeoutError',
    message: 'Task "load" timed out after 20 ms.',
  });
  expect(firstFrame(error)).toContain('with-timeout.test.ts');
  expect(seen.reason).toBe(error);
  work.reject(boom);
  await turn();
});

it('leaves the signal alone after success, so that a response can still be read', async () => {
  expect((await withTimeout(({ signal }) => signal, '1m')).aborted).toBe(false);
});

it('keeps real time under fake timers', async ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  await expect(withTimeout(never(), 5)).rejects.toThrow('A task timed out after 5 ms.');
});

it('passes an abort on to the work, and leaves no listener', async () => {
  const controller = new AbortController();
  let seen!: AbortSignal;
  const result = withTimeout(({ signal }) => ((seen = signal), never()), '1m', {
    signal: controller.signal,
  });
  controller.abort(boom);
  expect(await failure(result)).toBe(boom);
  expect(seen.reason).toBe(boom);
  expect(listeners(controller.signal)).toBe(0);
});

it('starts nothing when the signal is already aborted', async () => {
  const work = vi.fn();
  expect(await failure(withTimeout(work, '1m', { signal: AbortSignal.abort(boom) }))).toBe(boom);
  expect(work).not.toHaveBeenCalled();
});

it('refuses bad input at the call', () => {
  expect(() => withTimeout(5 as never, 1)).toThrow(
    'work must be a function or a promise, but got 5.',
  );
  expect(() => withTimeout(never, undefined as never)).toThrow(/^timeout must be/);
  expect(() => withTimeout(never, -1)).toThrow(RangeError);
  expect(() => withTimeout(never, 1, { name: 1 as never })).toThrow('name must be a string');
});
