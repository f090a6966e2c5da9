import { describe, expect, expectTypeOf, it, vi } from 'vitest';
import {
  deferred,
  failure,
  firstFrame,
  isPending,
  listeners,
  never,
  thenable,
  turn,
} from '../../test/support.ts';
import { createQueue, type TaskContext } from '../index.ts';

const boom = new Error('boom');
const fail = () => Promise.reject(boom);

describe('add', () => {
  it('settles like the work, and goes on after a failure', async () => {
    const queue = createQueue();
    const thrown = failure(
      queue.add(() => {
        throw boom;
      }),
    );
    const rejected = failure(queue.add(() => Promise.reject()));
    const value = queue.add(() => thenable('done'));
    expectTypeOf(value).toEqualTypeOf<Promise<string>>();
    expect(await Promise.all([thrown, rejected, value])).toEqual([boom, undefined, 'done']);
  });

  it.each([
    [undefined, 1],
    [3, 3],
    [Infinity, 5],
  ])('with concurrency %s starts %i of 5', async (concurrency, started) => {
    const queue = createQueue({ concurrency });
    const work = vi.fn(never);
    for (let i = 0; i < 5; i++) void queue.add(work);
    await turn();
    expect(work).toHaveBeenCalledTimes(started);
    expect(queue.size).toBe(5 - started);
  });

  it('refuses bad input at the call, and queues nothing', async () => {
    const queue = createQueue();
    expect(() => queue.add(never() as never)).toThrow(
      'work must be a function, but got a promise.',
    );
    expect(() => queue.add(never, { timout: 1 } as never)).toThrow('add has no option "timout"');
    expect(() => queue.add(never, { timeout: -1 })).toThrow(RangeError);
    expect(() => createQueue({ concurrency: 0 })).toThrow(
      'concurrency must be a whole number of at least 1',
    );
    expect(() => createQueue(2 as never)).toThrow(TypeError);
    await queue.drain();
  });
});

describe('a task that is cut short', () => {
  it.each(['timeout', 'abort'])('by %s rejects at once, but keeps its slot', async (how) => {
    const queue = createQueue({ grace: '1h' });
    const [slow, controller, next] = [deferred(), new AbortController(), vi.fn()];
    let seen!: AbortSignal;
    const options = how === 'timeout' ? { timeout: 10 } : { signal: controller.signal };
    const first = failure(queue.add(({ signal }) => ((seen = signal), slow.promise), options));
    const second = queue.add(next);
    await turn();
    controller.abort();
    const error = await first;
    expect(seen.reason).toBe(error);
    await turn();
    expect(next).not.toHaveBeenCalled();
    slow.reject(boom);
    await second;
  });

  it('finds its signal aborted when it first reads it afterwards', async () => {
    let context!: TaskContext;
    const error = await failure(
      createQueue().add((given) => ((context = given), never()), { timeout: 1 }),
    );
    expect(context.signal.reason).toBe(error);
  });

  it('is named, at the line that added it', async () => {
    const error = await failure(createQueue().add(never, { name: 'save', timeout: '5ms' }));
    expect(error).toMatchObject({
      name: 'TimeoutError',
      message: 'Task "save" timed out after 5 ms.',
    });
    expect(firstFrame(error)).toContain('queue.test.ts');
    await expect(createQueue().add(never, { timeout: 1 })).rejects.toThrow('Task "never"');
  });

  it('does not count the time that it waited', async () => {
    const queue = createQueue();
    void queue.add(() => new Promise((resolve) => setTimeout(resolve, 30)));
    expect(await queue.add(() => 'ran', { timeout: 5 })).toBe('ran');
  });

  it('never starts if it was aborted first', async () => {
    const queue = createQueue();
    const [controller, work] = [new AbortController(), vi.fn()];
    const withSlot = queue.add(work, { signal: controller.signal });
    controller.abort(boom);
    const late = queue.add(work, { signal: controller.signal });
    expect(await Promise.all([failure(withSlot), failure(late)])).toEqual([boom, boom]);
    expect(await queue.add(() => 'works')).toBe('works');
    expect(work).not.toHaveBeenCalled();
  });

  it('leaves a working queue after 10,000 are aborted with the running one', async () => {
    const queue = createQueue();
    const [controller, running, work] = [new AbortController(), deferred(), vi.fn()];
    const { signal } = controller;
    const aborted = [queue.add(() => running.promise, { signal })];
    for (let i = 0; i < 10_000; i++) aborted.push(queue.add(work, { signal }));
    const survivor = queue.add(() => 'works');
    await turn();
    expect(listeners(signal)).toBe(1);
    controller.abort(boom);
    expect(new Set(await Promise.all(aborted.map(failure)))).toEqual(new Set([boom]));
    expect([queue.size, listeners(signal)]).toEqual([1, 0]);
    running.resolve();
    expect(await survivor).toBe('works');
    expect(work).not.toHaveBeenCalled();
  });
});

describe('a task that never settles', () => {
  it('fails those that wait after the grace time, until it does settle', async () => {
    const queue = createQueue({ grace: 30 });
    const [hung, work] = [deferred(), vi.fn(() => 'ran')];
    const start = performance.now();
    const timedOut = failure(queue.add(() => hung.promise, { name: 'save', timeout: 5 }));
    const error = await failure(queue.add(work));
    expect(performance.now() - start).toBeGreaterThanOrEqual(35);
    expect(error).toMatchObject({
      name: 'QueueStuckError',
      message: 'Task "save" is still running 30 ms after it was aborted.',
    });
    expect(error.cause).toBe(await timedOut);
    await expect(queue.add(work)).rejects.toThrow('"save" is still running');
    expect(work).not.toHaveBeenCalled();
    hung.resolve();
    expect(await queue.add(work)).toBe('ran');
  });

  it('has 5 s by default', async () => {
    const queue = createQueue();
    void failure(queue.add(never, { timeout: 0 }));
    await expect(queue.add(vi.fn())).rejects.toThrow('still running 5 s after');
  });

  it('fails every drain', async () => {
    const queue = createQueue({ grace: 5 });
    void queue.add(never, { timeout: 1 });
    const { errors } = await failure(queue.drain());
    expect(errors).toMatchObject([{ name: 'TimeoutError' }, { name: 'QueueStuckError' }]);
    await expect(queue.drain()).rejects.toThrow('still running');
  });

  it('fails nobody while another slot works', async () => {
    const queue = createQueue({ concurrency: 2, grace: 0 });
    await failure(queue.add(never, { timeout: 0 }));
    const slow = () => new Promise((resolve) => setTimeout(resolve, 10, 'ran'));
    expect(await Promise.all([queue.add(slow), queue.add(slow)])).toEqual(['ran', 'ran']);
  });
});

describe('drain', () => {
  it('waits for tasks that are added meanwhile', async () => {
    const queue = createQueue();
    const late = deferred();
    void queue.add(() => void queue.add(() => late.promise));
    const drained = queue.drain();
    expect(await isPending(drained)).toBe(true);
    late.resolve();
    await drained;
  });

  it('reports a failure to every waiting drain, and then no more', async () => {
    const queue = createQueue();
    const after = vi.fn();
    void queue.add(fail);
    void queue.add(() => turn().then(after));
    expect(await Promise.all([failure(queue.drain()), failure(queue.drain())])).toEqual([
      boom,
      boom,
    ]);
    expect(after).toHaveBeenCalled();
    await queue.drain();
  });

  it('reports a failure from before it was called, even undefined', async () => {
    const queue = createQueue();
    await failure(queue.add(() => Promise.reject()));
    await turn();
    expect(await failure(queue.drain())).toBeUndefined();
  });

  it('lists several failures, and keeps all that it waited for', async () => {
    const queue = createQueue();
    for (let i = 0; i < 150; i++) void queue.add(() => Promise.reject(`no ${i}`));
    const error = await failure(queue.drain());
    expect(error).toMatchObject({ name: 'DrainError', cause: 'no 0', errors: { length: 150 } });
    expect(error.message).toMatch(/^Tasks failed since the last drain.\n {2}no 0\n {2}no 1\n/);
    expect(firstFrame(error)).toContain('queue.test.ts');
  });

  it('keeps the first 100 failures that it did not wait for', async () => {
    const queue = createQueue();
    for (let i = 0; i < 150; i++) await failure(queue.add(() => Promise.reject(i)));
    expect((await failure(queue.drain())).errors).toEqual([...Array(100).keys()]);
  });

  it('can be aborted, without hiding a failure', async () => {
    const queue = createQueue();
    const [first, second, hung] = [new AbortController(), new AbortController(), deferred()];
    void queue.add(() => hung.promise);
    const clean = failure(queue.drain({ signal: first.signal }));
    first.abort('stop');
    expect(await clean).toBe('stop');
    const dirty = failure(queue.drain({ signal: second.signal }));
    void queue.add(never);
    hung.reject(boom);
    await turn();
    second.abort('stop');
    expect((await dirty).errors).toEqual([boom, 'stop']);
    expect(listeners(second.signal)).toBe(0);
    expect(await failure(createQueue().drain({ signal: first.signal }))).toBe('stop');
  });
});

it('clear rejects the waiting tasks, spares the running one, and fails the drain', async () => {
  const queue = createQueue();
  const { signal } = new AbortController();
  const work = vi.fn();
  const running = queue.add(() => thenable('ran'), { signal });
  const waiting = [queue.add(work), queue.add(work, { signal })].map(failure);
  queue.clear();
  expect(queue.size).toBe(0);
  const [error, other] = await Promise.all(waiting);
  expect([error.name, other]).toEqual(['QueueClearedError', error]);
  expect(firstFrame(error)).toContain('queue.test.ts');
  expect(await running).toBe('ran');
  expect(await failure(queue.drain())).toBe(error);
  expect(work).not.toHaveBeenCalled();
  expect(listeners(signal)).toBe(0);
});

it('pause holds back tasks and drain until resume', async () => {
  const { add, drain, pause, resume } = createQueue();
  const [step, work] = [vi.fn(), vi.fn()];
  void add((context) => context.add(step));
  pause();
  void add(work);
  const drained = drain();
  expect(await isPending(drained)).toBe(true);
  expect([step.mock.calls.length, work.mock.calls.length]).toEqual([1, 0]);
  resume();
  await drained;
  expect(work).toHaveBeenCalled();
});
