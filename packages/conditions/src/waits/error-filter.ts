import { types } from 'node:util';
import { isInstance, isObject } from '@unflake/lib-equality';
import { badInput } from '@unflake/lib-input';
import { printedForm } from '@unflake/lib-text';

/**
 * An error class, a pattern for the message or code, or your own test, which may be async.
 * A class or a pattern may also fit a `cause`, at any depth. A test gets only the error itself.
 */
export type ErrorFilter =
  | (abstract new (...args: never[]) => Error)
  | RegExp
  | ((error: Error) => boolean | PromiseLike<boolean>);

type Predicate = (error: Error) => boolean | PromiseLike<boolean>;

/** The depth is limited, because a getter could produce causes for ever. */
const MOST_CAUSES = 100;

/** Whether any of the filters accepts an error. */
export function toIgnores(filters: readonly ErrorFilter[]): (error: unknown) => Promise<boolean> {
  const predicates = filters.map(toPredicate);
  return async (error) => {
    for (const accepts of predicates) if (await accepts(error as Error)) return true;
    return false;
  };
}

function toPredicate(filter: ErrorFilter): Predicate {
  if (types.isRegExp(filter)) {
    return (error) =>
      withCauses(error)
        .flatMap(textsOf)
        .some((text) => text.search(filter) >= 0);
  }
  if (typeof filter !== 'function') {
    throw badInput('ignore', 'an error class, a RegExp, a predicate or an array of these', filter);
  }
  // By `message` rather than `instanceof Error`, which misses classes from another realm.
  const isClass = filter.prototype !== undefined && 'message' in (filter.prototype as object);
  if (!isClass) return filter as Predicate;
  return (error) => withCauses(error).some((each) => isInstance(each, filter as new () => Error));
}

/** `fetch` keeps ECONNREFUSED in a cause, and in a list of errors if the host has two addresses. */
function withCauses(error: unknown): unknown[] {
  const found = new Set([error]);
  for (const each of found) {
    if (!isObject(each) || found.size > MOST_CAUSES) continue;
    const { name, cause, errors } = each as { name?: unknown; cause?: unknown; errors?: unknown };
    if (cause !== undefined) found.add(cause);
    if (name === 'AggregateError' && Array.isArray(errors)) errors.forEach((one) => found.add(one));
  }
  return [...found];
}

function textsOf(error: unknown): string[] {
  if (!isObject(error)) return [String(error)];
  const { message, code } = error as { message?: unknown; code?: unknown };
  return [message ?? printedForm(error), code].filter((text) => typeof text === 'string');
}
