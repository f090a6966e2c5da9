import fc from 'fast-check';
import { describe, expect, expectTypeOf, it, vi } from 'vitest';
import { deferred, failure, listeners, never, thenable, turn } from '../test/support.ts';
import { eachSeries, mapSeries, reduceSeries } from './index.ts';

const boom = new Error('boom');

/** An endless source that counts what is done to it. */
function counted(kind: 'sync' | 'async', overrides: object = {}) {
  const wrap = (result: object) => (kind === 'sync' ? result : Promise.resolve(result));
  let value = 0;
  const iterator = {
    next: vi.fn(() => wrap({ value: value++ })),
    return: vi.fn(() => wrap({ done: true })),
    ...overrides,
  };
  const key = kind === 'sync' ? Symbol.iterator : Symbol.asyncIterator;
  return { iterator, items: { [key]: () => iterator } as unknown as Iterable<number> };
}

type Series = (
  items: any,
  visit: (item: any, index: number) => any,
  options?: any,
) => Promise<unknown>;
const series: [string, Series][] = [
  ['eachSeries', eachSeries],
  ['mapSeries', mapSeries],
  [
    'reduceSeries',
    (items, visit, options) =>
      reduceSeries(items, (_, item, index) => visit(item, index), 0, options),
  ],
];

describe.each(series)('%s', (name, run) => {
  it.each<[string, () => unknown]>([
    ['an array', () => ['a', 'b']],
    ['a set', () => new Set('ab')],
    ['promises', () => [Promise.resolve('a'), thenable('b')]],
    [
      'a generator',
      function* () {
        yield* 'ab';
      },
    ],
    [
      'an async generator',
      async function* () {
        yield* ['a', 'b'];
      },
    ],
  ])('visits %s in order', async (_, source) => {
    const visit = vi.fn();
    await run(source(), visit);
    expect(visit.mock.calls).toEqual([
      ['a', 0],
      ['b', 1],
    ]);
  });

  it('never overlaps or reorders, under any schedule', async () => {
    const property = fc.asyncProperty(fc.scheduler(), fc.array(fc.nat()), async (s, items) => {
      const log: string[] = [];
      async function* source() {
        for (const [index, item] of items.entries()) {
          log.push(`pull ${index}`);
          yield await s.schedule(Promise.resolve(item));
        }
      }
      await s.waitFor(
        run(source(), async (item, index) => {
          log.push(`start ${item}`);
          await s.schedule(Promise.resolve());
          log.push(`end ${index}`);
        }),
      );
      expect(log).toEqual(items.flatMap((item, i) => [`pull ${i}`, `start ${item}`, `end ${i}`]));
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  describe.each(['sync', 'async'] as const)('over a %s iterator', (kind) => {
    it.each([boom, undefined])('stops at a failure (%s) and closes once', async (thrown) => {
      const { items, iterator } = counted(kind);
      const result = run(items, (item) => (item === 2 ? Promise.reject(thrown) : item));
      expect(await failure(result)).toBe(thrown);
      expect(iterator.next).toHaveBeenCalledTimes(3);
      expect(iterator.return).toHaveBeenCalledTimes(1);
    });

    it('keeps the first failure when closing fails too', async () => {
      const { items } = counted(kind, {
        return: () => {
          throw new Error('close');
        },
      });
      expect(
        await failure(
          run(items, () => {
            throw boom;
          }),
        ),
      ).toBe(boom);
    });

    it('passes on a failure of the source', async () => {
      const { items } = counted(kind, {
        next: () => {
          throw boom;
        },
      });
      expect(await failure(run(items, vi.fn()))).toBe(boom);
    });

    it('rejects on abort while a callback hangs, closes once and pulls no more', async () => {
      const { items, iterator } = counted(kind);
      const controller = new AbortController();
      const work = deferred();
      const result = run(items, () => work.promise, { signal: controller.signal });
      await turn();
      controller.abort(boom);
      expect(await failure(result)).toBe(boom);
      work.resolve();
      await turn();
      expect(iterator.next).toHaveBeenCalledTimes(1);
      expect(iterator.return).toHaveBeenCalledTimes(1);
      expect(listeners(controller.signal)).toBe(0);
    });
  });

  it('waits for an async source to close before it rejects', async () => {
    let closed = false;
    async function* source() {
      try {
        yield 1;
      } finally {
        await turn();
        closed = true;
      }
    }
    await failure(run(source(), () => Promise.reject(boom)));
    expect(closed).toBe(true);
  });

  it('rejects on abort while the source hangs, and drops the late item', async () => {
    const late = deferred<object>();
    const { items } = counted('async', { next: () => late.promise, return: never });
    const controller = new AbortController();
    const visit = vi.fn();
    const result = run(items, visit, { signal: controller.signal });
    await turn();
    controller.abort(boom);
    expect(await failure(result)).toBe(boom);
    late.resolve({ value: 1 });
    await turn();
    expect(visit).not.toHaveBeenCalled();
  });

  it('does not pass with an aborted signal, even with no items', async () => {
    expect(await failure(run([], vi.fn(), { signal: AbortSignal.abort(boom) }))).toBe(boom);
  });

  it('shares one listener between calls, and leaves none', async () => {
    const { signal } = new AbortController();
    const all = Array.from({ length: 50 }, () => run([1], turn, { signal }));
    expect(listeners(signal)).toBe(1);
    await Promise.all(all);
    expect(listeners(signal)).toBe(0);
  });

  it.each([undefined, null, 3, { length: 1 }, Promise.resolve([1]), function* () {}])(
    'refuses the source %s',
    (items) => {
      expect(() => run(items, vi.fn())).toThrow(TypeError);
      expect(() => run(items, vi.fn())).toThrow(/^items must be iterable, but got /);
    },
  );

  it('refuses bad options', () => {
    expect(() => run([], vi.fn(), { timeout: 1 })).toThrow(`${name} has no option "timeout".`);
    expect(() => run([], vi.fn(), { signal: {} })).toThrow('signal must be an AbortSignal');
  });
});

it('refuses a callback that is no function, even with no items', () => {
  const message = 'callback must be a function, but got undefined.';
  expect(() => eachSeries([], undefined as never)).toThrow(message);
  expect(() => reduceSeries([], undefined as never, 0)).toThrow(message);
});

it('eachSeries resolves to nothing', async () => {
  expect(await eachSeries([1], (item) => item)).toBeUndefined();
});

it('mapSeries resolves to the awaited results', async () => {
  const results = await mapSeries([1, 2], (item) => thenable(`#${item}`));
  expectTypeOf(results).toEqualTypeOf<string[]>();
  expect(results).toEqual(['#1', '#2']);
});

it('reduceSeries awaits the initial value and each total', async () => {
  const join = (total: string, item: number) => thenable(total + item);
  expect(await reduceSeries([1, 2], join, thenable('>'))).toBe('>12');
  expect(await reduceSeries([], join, 'initial')).toBe('initial');
  expectTypeOf(await reduceSeries([1], async (sum, item) => sum + item, 0)).toEqualTypeOf<number>();
});
