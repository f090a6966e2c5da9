import * as time from '@unflake/lib-time';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { deferred, failure, firstFrame, listeners, never, turn } from '../test/support.ts';
import { retry, type RetryContext, type RetryOptions } from './index.ts';

vi.mock('@unflake/lib-time', { spy: true });

const boom = new Error('boom');
const failing = ({ attempt }: RetryContext) => Promise.reject(new Error(`no ${attempt}`));

it('retries anything thrown until it succeeds', async () => {
  const thrown = [boom, 'text', undefined, new TypeError('slip')];
  const work = ({ attempt }: RetryContext) => {
    if (attempt <= thrown.length) throw thrown[attempt - 1];
    return attempt;
  };
  expect(await retry(work, { attempts: 5 })).toBe(5);
});

it('lists every attempt, at the line of the call', async () => {
  const error = await failure(retry(failing));
  expect(error.name).toBe('RetryError');
  expect(error.message).toBe(
    'Every attempt failed.\n  Attempt 1: Error: no 1\n  Attempt 2: Error: no 2\n  Attempt 3: Error: no 3',
  );
  expect(error.errors.map(String)).toEqual(['Error: no 1', 'Error: no 2', 'Error: no 3']);
  expect(error.cause).toBe(error.errors[2]);
  expect(firstFrame(error)).toContain('retry.test.ts');
});

it('keeps its message bounded and printable, and every error in `errors`', async () => {
  const work = ({ attempt }: RetryContext) =>
    Promise.reject(attempt === 1 ? Object.create(null) : '\x1b[2J\n'.repeat(9999));
  const error = await failure(retry(work, { attempts: 30 }));
  expect(error.errors).toHaveLength(30);
  expect(error.message).toMatch(
    /Attempt 1: an object\n[^]*Attempt 10: .*\n {2}… 10 more\n {2}Attempt 21: /,
  );
  expect(error.message).not.toContain('\x1b');
  expect(error.message.length).toBeLessThan(7000);
});

it('rejects with the very error that retryIf declines', async () => {
  const retryIf = vi.fn(async (_: unknown, attempt: number) => attempt < 2);
  const error = await failure(retry(failing, { attempts: 9, retryIf }));
  expect(error.message).toBe('no 2');
  expect(retryIf).toHaveBeenLastCalledWith(error, 2);
});

it('rejects with what retryIf throws', async () => {
  expect(await failure(retry(failing, { retryIf: () => Promise.reject(boom) }))).toBe(boom);
});

it.each<[RetryOptions, number[]]>([
  [{ delay: 2 }, [2, 4, 8]],
  [{ delay: '2ms', backoff: 1 }, [2, 2, 2]],
  [{ delay: 2, backoff: 2.5, maxDelay: 6 }, [2, 5, 6]],
  [{ backoff: Infinity }, [0, 0, 0]],
])('pauses as %o says', async (options, pauses) => {
  vi.mocked(time.sleep).mockClear();
  const start = performance.now();
  await failure(retry(failing, { attempts: 4, ...options }));
  expect(performance.now() - start).toBeGreaterThanOrEqual(pauses.reduce((a, b) => a + b));
  expect(vi.mocked(time.sleep).mock.calls.map(([ms]) => ms)).toEqual(pauses);
});

it('lets timers run with no delay', async () => {
  let ready = false;
  setTimeout(() => (ready = true), 5);
  await retry(() => expect(ready).toBe(true), { attempts: 200 });
});

it('ends a hung attempt at the deadline, and starts no other', async () => {
  const hung = deferred();
  const work = vi.fn<(context: RetryContext) => unknown>(() => hung.promise);
  const error = await failure(retry(work, { timeout: 20 }));
  hung.reject(boom);
  await time.sleep(20);
  expect(error.message).toBe('Retrying timed out after 20 ms.\n  Attempt 1: still running');
  expect(error.errors).toEqual([]);
  expect(work).toHaveBeenCalledTimes(1);
  expect(work.mock.calls[0]![0].signal.reason).toBe(error);
});

it.each<[string, RetryOptions]>([
  ['a delay', { delay: '1h' }],
  ['a hung retryIf', { retryIf: never }],
])('ends %s at the deadline', async (_, options) => {
  const error = await failure(retry(failing, { timeout: 20, ...options }));
  expect(error.message).toBe('Retrying timed out after 20 ms.\n  Attempt 1: Error: no 1');
});

it('has one deadline over all attempts', async () => {
  await expect(retry(failing, { attempts: Infinity, timeout: 30 })).rejects.toThrow('timed out');
});

it('starts no attempt after the deadline, even if its timer is late', async () => {
  const work = vi.fn(() => {
    for (const end = performance.now() + 30; performance.now() < end;);
    throw boom;
  });
  await expect(retry(work, { timeout: 20 })).rejects.toThrow('timed out');
  expect(work).toHaveBeenCalledTimes(1);
});

it('stops on abort with the reason, and leaves no listener', async () => {
  const controller = new AbortController();
  const work = vi.fn(failing);
  const result = retry(work, { delay: '1h', signal: controller.signal });
  await turn();
  controller.abort(boom);
  expect(await failure(result)).toBe(boom);
  expect(await failure(retry(work, { signal: controller.signal }))).toBe(boom);
  expect(work).toHaveBeenCalledTimes(1);
  expect(listeners(controller.signal)).toBe(0);
});

it('never overlaps attempts, under any schedule', async () => {
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.integer({ min: 1, max: 4 }),
    async (s, attempts) => {
      const log: number[] = [];
      const work = async ({ attempt }: RetryContext) => {
        log.push(attempt);
        await s.schedule(time.sleep(2));
        log.push(attempt);
        throw boom;
      };
      await s.waitFor(
        failure(retry(work, { attempts, retryIf: () => s.schedule(Promise.resolve(true)) })),
      );
      expect(log).toEqual([1, 1, 2, 2, 3, 3, 4, 4].slice(0, 2 * attempts));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

it.each<[any, ErrorConstructor, string]>([
  [{ attempts: 0 }, RangeError, 'attempts must be a whole number of at least 1, but got 0.'],
  [{ attempts: 1.5 }, RangeError, 'attempts must be'],
  [{ attempts: NaN }, RangeError, 'attempts must be'],
  [{ attempts: '3' }, TypeError, 'attempts must be'],
  [{ backoff: 0.5 }, RangeError, 'backoff must be a number of at least 1, but got 0.5.'],
  [{ delay: 'soon' }, TypeError, 'delay must be'],
  [{ timeout: null }, TypeError, 'timeout must be'],
  [{ retryIf: true }, TypeError, 'retryIf must be a function'],
  [{ retries: 3 }, TypeError, 'retry has no option "retries"'],
])('refuses %o', (options, Kind, message) => {
  expect(() => retry(never, Object.freeze(options))).toThrow(Kind);
  expect(() => retry(never, options)).toThrow(message);
});
