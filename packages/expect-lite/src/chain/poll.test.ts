import { expect as check, it, vi } from 'vitest';
import { rejection } from '../../test/failure.ts';
import { expect, fail } from '../index.ts';

const patient = { timeout: '1m', interval: 0 } as const;

it('retries through mismatches, errors and values of the wrong kind', async () => {
  const reads = [() => 'a', () => fail('stale'), () => undefined, async () => 'b'];
  check(await expect.poll(() => reads.shift()!(), patient).not.to.match(/a/)).toBe(true);
  check(reads).toEqual([]);
});

it('shows the last mismatch', async () => {
  let looks = 0;
  const read = () => ({ id: 1, looks: ++looks });
  const error = await rejection(
    expect.poll(read, { timeout: 30, interval: 1, message: 'job' }).to.beEqual({ id: 1, looks: 0 }),
  );
  check(error.message).toMatch(/^job: Timed out after .* and \d+ looks?\.\n/);
  check(error.message.split('\n').at(-1)).toBe(`  looks: expected 0, got ${looks}`);
  check([error.name, error.actual, error.expected]).toEqual([
    'AssertionError',
    { id: 1, looks },
    { id: 1, looks: 0 },
  ]);
});

it('never passes not on a read that throws', async () => {
  const cause = new Error('gone');
  const error = await rejection(
    expect.poll(() => Promise.reject<number>(cause), { timeout: 0 }).not.to.be(1),
  );
  check(error.message).toContain('The last look threw Error: gone.');
  check(error.cause).toBe(cause);
});

it('fails a value that does not stay', async () => {
  let looks = 0;
  const options = { timeout: 100, stableFor: 50, interval: 1 };
  const error = await rejection(expect.poll(() => looks++ % 2, options).to.be(0));
  check(error.message).toContain('It had to hold for 50 ms');
});

it('passes a value that stays, and not before its time', async () => {
  const start = performance.now();
  await expect.poll(() => 1, { ...patient, stableFor: 30 }).to.be(1);
  check(performance.now() - start).toBeGreaterThanOrEqual(30);
});

it('ends at the deadline when the read hangs, and tells the read', async () => {
  let given: AbortSignal | undefined;
  const read = ({ signal }: { signal: AbortSignal }) => new Promise(() => (given = signal));
  const error = await rejection(expect.poll(read, { timeout: 1 }).to.beDefined());
  check(error.message).toContain('The first look had not finished');
  check(given?.aborted).toBe(true);
});

it('rejects with the reason of its signal', async () => {
  const controller = new AbortController();
  const poll = () =>
    expect.poll(() => 1, { timeout: Infinity, signal: controller.signal }).to.be(2);
  const running = poll();
  controller.abort('enough');
  check([await rejection(running), await rejection(poll())]).toEqual(['enough', 'enough']);
});

it('polls for a rejection', async () => {
  let looks = 0;
  await expect.poll(async () => ++looks < 3 || fail('denied'), patient).to.reject('denied');
  check(looks).toBe(3);
});

it('keeps real time under fake timers', async () => {
  vi.useFakeTimers();
  let looks = 0;
  await expect
    .poll(() => ++looks, { ...patient, interval: 1 })
    .to.be(3)
    .finally(() => vi.useRealTimers());
  check(looks).toBe(3);
});

it('refuses bad input at the call', () => {
  check(() => expect.poll(Promise.resolve(1) as never)).toThrow(
    'must be a function, but got a promise',
  );
  check(() => expect.poll(() => 1, { timout: 1 } as never)).toThrow('no option "timout"');
  check(() => expect.poll(() => 1, { timeout: -1 })).toThrow(RangeError);
  check(() => expect.poll(() => 1, { message: 1 as never })).toThrow('message must be a string');
  check(() => expect.poll(() => 'a').to.match('a' as never)).toThrow('must be a RegExp');
});
