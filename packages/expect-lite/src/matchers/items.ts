import { familyOf, isObject } from '@unflake/lib-equality';

/** What each iterator has given so far. A second assertion on it would otherwise find it empty. */
const givenBy = new WeakMap<object, unknown[]>();

/** An iterable may have no end. Lists, whose size is known, have no such limit. */
export const MOST_ITEMS = 1_000_000;

/** The items of any iterable but a string, whose characters nobody means. */
export function itemsOf(value: unknown): Iterable<unknown> | undefined {
  if (!isObject(value) || !(Symbol.iterator in value) || familyOf(value) === 'String') {
    return undefined;
  }
  const isIterator = typeof (value as Partial<Iterator<unknown>>).next === 'function';
  return isIterator
    ? replayed(value as unknown as Iterator<unknown>)
    : (value as Iterable<unknown>);
}

function* replayed(iterator: Iterator<unknown>): Generator<unknown> {
  const given = givenBy.get(iterator) ?? [];
  givenBy.set(iterator, given);
  yield* given;
  for (let next = iterator.next(); !next.done; next = iterator.next()) {
    given.push(next.value);
    yield next.value;
  }
}

export function sizeOf(value: unknown): number | undefined {
  if (typeof value !== 'string' && !isObject(value)) return undefined;
  const { length, size } = value as { length?: unknown; size?: unknown };
  // The size of anything but a collection, such as a file or a font, is no length.
  const count = length ?? (Symbol.iterator in Object(value) ? size : undefined);
  return Number.isInteger(count) ? (count as number) : undefined;
}
