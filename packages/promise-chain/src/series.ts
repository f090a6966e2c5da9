import { badInput, checkFunction, isThenable } from '@unflake/lib-input';
import { within } from '@unflake/lib-time';
import { ignore } from './errors.ts';
import { readOptions, throwIfAborted, type SignalOptions } from './signal.ts';

type Source<Item> = Iterable<Item> | AsyncIterable<Item>;

/** Calls `callback` for one item after another, and stops at the first failure. */
export function eachSeries<Item>(
  items: Source<Item>,
  callback: (item: Awaited<Item>, index: number) => unknown,
  options?: SignalOptions,
): Promise<void> {
  return walk(items, callback, check('eachSeries', items, callback, options), ignore);
}

/** Like `eachSeries`, and resolves to the results in the order of the items. */
export function mapSeries<Item, Result>(
  items: Source<Item>,
  callback: (item: Awaited<Item>, index: number) => Result,
  options?: SignalOptions,
): Promise<Awaited<Result>[]> {
  const signal = check('mapSeries', items, callback, options);
  const results: Awaited<Result>[] = [];
  return walk(items, callback, signal, (result) => results.push(result)).then(() => results);
}

/** Like `eachSeries`, and hands each result to the next call. Resolves to the last one. */
export function reduceSeries<Item, Total>(
  items: Source<Item>,
  callback: (total: Total, item: Awaited<Item>, index: number) => Total | PromiseLike<Total>,
  initial: Total | PromiseLike<Total>,
  options?: SignalOptions,
): Promise<Total> {
  const signal = check('reduceSeries', items, callback, options);
  return abortable(initial, signal).then(async (total) => {
    const visit = (item: Awaited<Item>, index: number): unknown => callback(total, item, index);
    await walk(items, visit, signal, (result) => (total = result as Total));
    return total;
  });
}

function check(
  caller: string,
  items: unknown,
  callback: unknown,
  options: SignalOptions | undefined,
): AbortSignal | undefined {
  if (typeof opener(items) !== 'function') throw badInput('items', 'iterable', items);
  checkFunction('callback', callback);
  return readOptions(caller, options).signal;
}

function opener<Item>(items: unknown): (() => Iterator<Item> | AsyncIterator<Item>) | undefined {
  const source = items as Partial<Iterable<Item> & AsyncIterable<Item>> | undefined;
  return source?.[Symbol.asyncIterator] ?? source?.[Symbol.iterator];
}

function abortable<T>(work: T | PromiseLike<T>, signal: AbortSignal | undefined): Promise<T> {
  return signal ? (within(work, Infinity, signal) as Promise<T>) : Promise.resolve(work);
}

async function walk<Item, Result>(
  items: Source<Item>,
  visit: (item: Awaited<Item>, index: number) => Result,
  signal: AbortSignal | undefined,
  keep: (result: Awaited<Result>) => unknown,
): Promise<void> {
  const iterator = opener<Item>(items)!.call(items);

  async function visitAll(): Promise<void> {
    for (let index = 0; ; index++) {
      throwIfAborted(signal);
      let next = iterator.next();
      if (isThenable(next)) next = await next;
      if (next.done) return;
      let item = next.value;
      if (isThenable(item)) item = await item;
      throwIfAborted(signal);
      keep(await visit(item as Awaited<Item>, index));
    }
  }

  try {
    await abortable(visitAll(), signal);
  } catch (error) {
    try {
      // After an abort it is not waited for: a generator that hangs cannot close.
      await abortable(iterator.return?.(), signal);
    } catch {
      // As in `for … of`, the first failure wins.
    }
    throw error;
  }
}
