import { badInput, checkFunction, isThenable } from '@unflake/lib-input';
import { throwIfAborted, untilAborted } from '@unflake/lib-time';
import { ignore } from './errors.ts';
import { readOptions } from './options.ts';
import type { SignalOptions } from './signal.ts';

type Source<Item> = Iterable<Item> | AsyncIterable<Item>;

/** Calls `callback` for one item after another, and stops at the first failure. */
export function eachSeries<Item>(
  items: Source<Item>,
  callback: (item: Awaited<Item>, index: number) => unknown,
  options?: SignalOptions,
): Promise<void> {
  return walk('eachSeries', items, callback, options, ignore);
}

/** Like `eachSeries`, and resolves to the results in the order of the items. */
export function mapSeries<Item, Result>(
  items: Source<Item>,
  callback: (item: Awaited<Item>, index: number) => Result,
  options?: SignalOptions,
): Promise<Awaited<Result>[]> {
  const results: Awaited<Result>[] = [];
  return walk('mapSeries', items, callback, options, (result) => results.push(result)).then(
    () => results,
  );
}

/** Like `eachSeries`, and hands each result to the next call. Resolves to the last one. */
export function reduceSeries<Item, Total>(
  items: Source<Item>,
  callback: (total: Total, item: Awaited<Item>, index: number) => Total | PromiseLike<Total>,
  initial: Total | PromiseLike<Total>,
  options?: SignalOptions,
): Promise<Total> {
  checkFunction('callback', callback);
  let total: Total;
  return walk(
    'reduceSeries',
    items,
    (item, index) => callback(total, item, index),
    options,
    (result) => (total = result),
    [initial],
  ).then(() => total);
}

/** Hands `keep` each of `seeds`, then each result of `callback`, all awaited. */
function walk<Item, Result>(
  caller: string,
  items: Partial<Iterable<Item> & AsyncIterable<Item>> | undefined,
  callback: (item: Awaited<Item>, index: number) => Result,
  options: SignalOptions | undefined,
  keep: (result: Awaited<Result>) => unknown,
  seeds: Result[] = [],
): Promise<void> {
  const open: unknown = items?.[Symbol.asyncIterator] ?? items?.[Symbol.iterator];
  if (typeof open !== 'function') throw badInput('items', 'iterable', items);
  checkFunction('callback', callback);
  const { signal } = readOptions(caller, options, { signal: undefined });
  const iterator = open.call(items) as Iterator<Item> | AsyncIterator<Item>;

  async function visitAll(): Promise<void> {
    for (const seed of seeds) keep(await seed);
    for (let index = 0; ; index++) {
      throwIfAborted(signal);
      let next = iterator.next();
      if (isThenable(next)) next = await next;
      if (next.done) return;
      let item = next.value;
      if (isThenable(item)) item = await item;
      throwIfAborted(signal);
      keep(await callback(item as Awaited<Item>, index));
    }
  }

  return untilAborted(visitAll(), signal).catch(async (error: unknown) => {
    try {
      // After an abort it is not waited for: a generator that hangs cannot close.
      await untilAborted(iterator.return?.(), signal);
    } catch {
      // As in `for … of`, the first failure wins.
    }
    throw error;
  });
}
