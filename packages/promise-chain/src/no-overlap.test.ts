import { describe, expect, it, vi } from 'vitest';
import { deferred, failure, isPending, never, turn } from '../test/support.ts';
import { chain, createQueue, eachSeries, retry, withTimeout } from './index.ts';

type Call = (work: () => Promise<void>, signal: AbortSignal) => Promise<unknown>;

describe.each<[string, Call]>([
  ['eachSeries', (work, signal) => eachSeries([1], work, { signal })],
  ['retry', (work, signal) => retry(work, { signal })],
  ['withTimeout', (work, signal) => withTimeout(work, '1h', { signal })],
  ['a promise in withTimeout', (work, signal) => withTimeout(work(), '1h', { signal })],
  ['a chain', (work, signal) => chain().step('work', work).run({ signal })],
  ['another queue', (work, signal) => createQueue().add(work, { signal })],
  [
    'all of them, nested',
    (work, signal) =>
      retry(
        ({ signal }) =>
          createQueue().add(
            ({ signal }) =>
              withTimeout(({ signal }) => eachSeries([1], work, { signal }), '1h', { signal }),
            { signal },
          ),
        { signal },
      ),
  ],
])('work that was given the signal through %s', (_, call) => {
  it("keeps the task's slot, though the caller hears at once", async () => {
    const [queue, controller, slow] = [
      createQueue({ grace: '1h' }),
      new AbortController(),
      deferred(),
    ];
    const task = queue.add(({ signal }) => call(() => slow.promise, signal), {
      signal: controller.signal,
    });
    const next = queue.add(() => 'ran');
    await turn();
    controller.abort('stop');
    expect(await failure(task)).toBe('stop');
    expect(await isPending(next)).toBe(true);
    slow.resolve();
    expect(await next).toBe('ran');
  });

  it('holds back a finally step', async () => {
    const [controller, slow, close] = [new AbortController(), deferred(), vi.fn()];
    const run = chain()
      .step('save', (_, { signal }) => call(() => slow.promise, signal))
      .finally('close', close)
      .run({ signal: controller.signal, grace: '1h' });
    await turn();
    controller.abort('stop');
    await turn();
    expect(close).not.toHaveBeenCalled();
    slow.resolve();
    expect(await failure(run)).toBe('stop');
    expect(close).toHaveBeenCalled();
  });
});

it('keeps the slot while the iterator of an aborted series closes', async () => {
  const [queue, closing] = [createQueue({ grace: '1h' }), deferred()];
  const items = {
    [Symbol.asyncIterator]: () => ({
      next: () => turn().then(() => ({ value: 1 })),
      return: () => closing.promise as Promise<never>,
    }),
  };
  await failure(queue.add(({ signal }) => eachSeries(items, () => {}, { signal }), { timeout: 1 }));
  const next = queue.add(() => 'ran');
  await turn();
  expect(await isPending(next)).toBe(true);
  closing.resolve();
  expect(await next).toBe('ran');
});

describe('work that outlives a task or step which passed', () => {
  const survive = (signal: AbortSignal) => withTimeout(never, 0, { signal }).catch(() => 'caught');
  const message =
    'Task "save" has ended, but work that was given its signal is still running 5 ms later.';

  it('fails the waiting tasks after the grace time', async () => {
    const queue = createQueue({ grace: 5 });
    expect(await queue.add(({ signal }) => survive(signal), { name: 'save' })).toBe('caught');
    expect(await failure(queue.add(vi.fn()))).toMatchObject({ name: 'QueueStuckError', message });
  });

  it('fails the next step, and lets the clean-up run', async () => {
    const [buy, close] = [vi.fn(), vi.fn()];
    const steps = chain().step('save', (_, { signal }) => survive(signal));
    const error = await failure(steps.step('buy', buy).finally('close', close).run({ grace: 5 }));
    expect(error.cause.message).toBe(message);
    expect([buy.mock.calls.length, close.mock.calls.length]).toEqual([0, 1]);
  });
});

it('does not wait for itself when a task hands its signal to its own queue or steps', async () => {
  const queue = createQueue({ grace: 0 });
  const later = vi.fn();
  await queue.add(({ signal, add }) => {
    void queue.add(later, { signal });
    return add(later, { signal });
  });
  await queue.drain();
  expect(later).toHaveBeenCalledTimes(2);
});

describe('no error is lost', () => {
  const wrong = new Error('wrong password');
  const signIn = ({ signal }: { signal: AbortSignal }) =>
    retry(() => Promise.reject(wrong), { signal, delay: '1h' });

  it.each<[string, () => Promise<unknown>]>([
    ['a task', () => createQueue().add(signIn, { timeout: 1 })],
    ['a task with steps', () => createQueue().add(({ add }) => add(signIn), { timeout: 1 })],
    ['withTimeout', () => withTimeout(({ signal }) => withTimeout(signIn, '1h', { signal }), 1)],
    ['another retry', () => retry(signIn, { timeout: 1 })],
    [
      'a step',
      async () => {
        throw (
          await failure(
            chain()
              .step('a', (_, context) => signIn(context), { timeout: 1 })
              .run(),
          )
        ).cause;
      },
    ],
  ])('when the time of %s runs out in a retry', async (_, start) => {
    const error = await failure(start());
    expect(error).toMatchObject({ cause: wrong, errors: [wrong] });
    expect(error.message).toContain('after 1 failure, the last of them Error: wrong password');
  });

  const withRetryIfThrowing = (thrown: unknown) =>
    failure(retry(() => Promise.reject(wrong), { retryIf: () => Promise.reject(thrown) }));

  it('when retryIf throws', async () => {
    const slip = new TypeError('no status');
    expect(await withRetryIfThrowing(slip)).toBe(slip);
    expect(slip.cause).toBe(wrong);
    expect(await withRetryIfThrowing(wrong)).toBe(wrong);
    expect(wrong).not.toHaveProperty('cause');
  });

  it.each(['text', new Error('own', { cause: 1 }), Object.freeze(new Error('frozen'))])(
    'when retryIf throws %s, which can take no cause',
    async (thrown) => {
      expect(await withRetryIfThrowing(thrown)).toMatchObject({
        name: 'RetryError',
        errors: [wrong, thrown],
      });
    },
  );
});
