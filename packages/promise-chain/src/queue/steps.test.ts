import { expect, it, vi } from 'vitest';
import { deferred, failure, isPending, never, turn } from '../../test/support.ts';
import { createQueue, type TaskContext } from '../index.ts';

const boom = new Error('boom');

it('runs steps one at a time inside the slot, to any depth, awaited or not', async () => {
  const queue = createQueue();
  const log: string[] = [];
  const note = (name: string) => async () => {
    log.push(`<${name}`);
    await turn();
    log.push(`${name}>`);
  };
  const outer = queue.add(({ add }) => {
    void add((inner) => Promise.all([inner.add(note('a')), inner.add(note('b'))]));
    void add(note('c'));
    return 'result';
  });
  void queue.add(note('next'));
  expect(await outer).toBe('result');
  expect(log).toContain('c>');
  await queue.drain();
  expect(log.join(' ')).toBe('<a a> <b b> <c c> <next next>');
});

it('names the likely deadlock when a task awaits the queue itself, and recovers', async () => {
  const queue = createQueue({ grace: 5 });
  const outer = queue.add(() => queue.add(vi.fn()), { name: 'outer', timeout: 10 });
  await expect(outer).rejects.toThrow(
    'Task "outer" timed out after 10 ms. If it awaits a task queued behind it, that is a deadlock: use its own add().',
  );
  await failure(queue.drain());
  expect(await queue.add(() => 'works')).toBe('works');
});

it('fails the drain for a step that nobody awaited', async () => {
  const queue = createQueue();
  void queue.add(({ add }) => void add(() => Promise.reject(boom)));
  expect(await failure(queue.drain())).toBe(boom);
});

it('reports a failure once when it passes from a step to its task', async () => {
  const queue = createQueue();
  void queue.add(({ add }) => add(() => Promise.reject(boom)));
  expect(await failure(queue.drain())).toBe(boom);
});

it.each(['times out', 'throws'])(
  'stops the steps of a task that %s, and keeps the slot',
  async (how) => {
    const queue = createQueue({ grace: '1h' });
    const [slow, skipped] = [deferred(), vi.fn()];
    let step!: TaskContext;
    let task!: TaskContext;
    const outer = queue.add(
      async (context) => {
        task = context;
        void context.add((given) => ((step = given), slow.promise));
        void context.add(skipped);
        if (how === 'throws') throw await turn().then(() => boom);
      },
      how === 'throws' ? {} : { timeout: 10 },
    );
    const next = queue.add(vi.fn());
    const error = await failure(outer);
    expect(step.signal.reason).toBe(error);
    expect(await failure(task.add(skipped))).toBe(error);
    expect(await isPending(next)).toBe(true);
    slow.resolve();
    expect(await failure(queue.drain())).toBe(error);
    expect(await failure(task.add(skipped))).toBe(error);
    expect(skipped).not.toHaveBeenCalled();

    const work = vi.fn(never);
    void [queue.add(work), queue.add(work)];
    await turn();
    expect(work).toHaveBeenCalledTimes(1);
  },
);

it('does not pass a task whose step is stuck', async () => {
  const queue = createQueue({ grace: 5 });
  const hung = deferred();
  const outer = queue.add(({ add }) =>
    failure(add(() => hung.promise, { name: 'step', timeout: 1 })),
  );
  await expect(outer).rejects.toThrow('Task "step" is still running');
  await expect(queue.add(vi.fn())).rejects.toThrow('is still running');
  hung.resolve();
  expect(await queue.add(() => 'works')).toBe('works');
});

it('refuses a step once the task has ended', async () => {
  const add = await createQueue().add((context) => context.add, { name: 'save' });
  expect(() => add(vi.fn())).toThrow('Task "save" called add() after it ended.');
});
