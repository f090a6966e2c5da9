import { types } from 'node:util';
import { badInput } from '@unflake/lib-input';

/** An error class, a pattern for the message, or your own test. */
export type ErrorFilter =
  (abstract new (...args: never[]) => Error) | RegExp | ((error: Error) => boolean);

export function toPredicate(filter: ErrorFilter): (error: Error) => boolean {
  if (types.isRegExp(filter)) return (error) => String(error?.message ?? error).search(filter) >= 0;
  if (typeof filter !== 'function') {
    throw badInput('ignore', 'an error class, a RegExp, a predicate or an array of these', filter);
  }
  // By `message` rather than `instanceof Error`, which misses classes from another realm.
  const isClass = filter.prototype !== undefined && 'message' in (filter.prototype as object);
  return isClass ? (error) => error instanceof filter : (filter as (error: Error) => boolean);
}
