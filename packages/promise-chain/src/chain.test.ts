import { expect, expectTypeOf, it, vi } from 'vitest';
import {
  deferred,
  failure,
  firstFrame,
  isPending,
  listeners,
  never,
  thenable,
  turn,
} from '../test/support.ts';
import { chain, type Chain, type SignalContext } from './index.ts';

const boom = new Error('boom');
const fail = () => Promise.reject(boom);

it('hands each result to the next step, with its type', async () => {
  const result = await chain()
    .step('one', () => thenable(1))
    .step('two', async (value) => (expectTypeOf(value).toEqualTypeOf<number>(), `${value}2`))
    .finally(
      'look',
      (value) => (expectTypeOf(value).toEqualTypeOf<string | number | undefined>(), 'ignored'),
    )
    .step('three', (value) => [value])
    .run();
  expectTypeOf(result).toEqualTypeOf<string[]>();
  expect(result).toEqual(['12']);
});

it('skips later steps, runs finally steps, and names the step that failed', async () => {
  const [skipped, close] = [vi.fn(), vi.fn()];
  const error = await failure(
    chain()
      .step('open', () => 'page')
      .step('sign in', fail)
      .step('buy', skipped)
      .finally('close', close)
      .step('pay', skipped)
      .run(),
  );
  expect(error).toMatchObject({ name: 'ChainError', step: 'sign in', skipped: ['buy', 'pay'] });
  expect(error.message).toBe(
    'Step "sign in" failed: Error: boom\n  Skipped "buy"\n  Skipped "pay"',
  );
  expect(error.cause).toBe(boom);
  expect(firstFrame(error)).toContain('chain.test.ts');
  expect(skipped).not.toHaveBeenCalled();
  expect(close).toHaveBeenCalledExactlyOnceWith('page', expect.anything());
});

it('loses neither failure when a finally step fails too', async () => {
  const last = vi.fn();
  const error = await failure(
    chain()
      .step('work', fail)
      .finally('close', () => {
        throw 'stuck';
      })
      .finally('last', last)
      .run(),
  );
  expect(error).toMatchObject({ step: 'work', cause: boom, errors: [boom, 'stuck'] });
  expect(error.message).toContain('Step "close" failed: stuck');
  expect(last).toHaveBeenCalled();
});

it('fails when only a finally step does, even with undefined', async () => {
  const { signal } = new AbortController();
  const error = await failure(
    chain()
      .finally('close', () => Promise.reject())
      .run({ signal }),
  );
  expect(error).toMatchObject({ name: 'ChainError', step: 'close' });
});

it('can be extended in two ways and run again', async () => {
  let runs = 0;
  const start = chain().step('count', () => ++runs);
  const negated = start.step('negate', (value) => -value);
  expect([await start.run(), await negated.run(), await start.run()]).toEqual([1, -2, 3]);
  expect(await chain().run()).toBeUndefined();
});

it('runs a very long chain in order, and lists all that a failure skips', async () => {
  let long = chain().step('start', () => 0) as Chain<number, unknown>;
  for (let i = 0; i < 20_000; i++) long = long.step('add', (sum) => (sum === i ? sum + 1 : NaN));
  expect(await long.run()).toBe(20_000);

  let broken = chain().step('start', fail) as Chain<unknown, unknown>;
  for (let i = 0; i < 200_000; i++) broken = broken.step('skipped', fail);
  expect((await failure(broken.run())).skipped).toHaveLength(200_000);
});

it('does not start a finally step beside one that timed out', async () => {
  const [slow, aborted, close] = [deferred(), deferred(), vi.fn()];
  const work = (_: unknown, { signal }: SignalContext) => {
    signal.addEventListener('abort', () => aborted.resolve());
    return slow.promise;
  };
  const result = chain()
    .step('slow', work, { timeout: 10 })
    .finally('close', close)
    .run({ grace: '1h' });
  await aborted.promise;
  expect(await isPending(result)).toBe(true);
  expect(close).not.toHaveBeenCalled();
  slow.reject(boom);
  expect((await failure(result)).cause.name).toBe('TimeoutError');
  expect(close).toHaveBeenCalled();
});

it('runs a finally step after the grace time when a step never settles', async () => {
  const close = vi.fn();
  const result = chain()
    .step('hang', never, { timeout: 5 })
    .finally('close', close)
    .run({ grace: 5 });
  await expect(result).rejects.toThrow('Step "hang" failed: TimeoutError');
  expect(close).toHaveBeenCalled();
});

it('rejects with the reason of an abort, after cleaning up', async () => {
  const controller = new AbortController();
  const [skipped, close] = [
    vi.fn(),
    vi.fn((_: unknown, { signal }: SignalContext) => signal.aborted),
  ];
  const result = chain()
    .step('hang', never)
    .step('next', skipped)
    .finally('close', close)
    .run({ signal: controller.signal, grace: 0 });
  await turn();
  controller.abort(boom);
  expect(await failure(result)).toBe(boom);
  expect(skipped).not.toHaveBeenCalled();
  expect(close).toHaveReturnedWith(false);
  expect(listeners(controller.signal)).toBe(0);
});

it('does not let an abort hide a failure of the clean-up', async () => {
  const result = chain()
    .step('work', vi.fn())
    .finally('close', fail)
    .run({ signal: AbortSignal.abort('stop') });
  expect((await failure(result)).errors).toEqual(['stop', boom]);
});

it('refuses bad input at the call', () => {
  expect(() => chain().step(never as never, never)).toThrow(
    'name must be a string, but got a function.',
  );
  expect(() => chain().step('a', never() as never)).toThrow(
    'work must be a function, but got a promise.',
  );
  expect(() => chain().finally('a', never, { timout: 1 } as never)).toThrow(
    'finally has no option "timout"',
  );
  expect(() => chain().run({ grace: -1 })).toThrow(RangeError);
});
