import { badInput, isThenable } from '@unflake/lib-input';
import type { Look } from '@unflake/lib-polling';
import { escapeInvisible, show, truncate } from '@unflake/lib-text';
import { normalise } from '../page/normalise.ts';
import { recogniseElements } from '../targets/elements.ts';
import { verdict, type Check, type CheckContext } from './check.ts';

/** A function that a wait calls at each look. The signal aborts when the wait gives up. */
export type Poller<T> = (context: { signal: AbortSignal }) => T | PromiseLike<T>;

// From the registry, so that the ESM and CommonJS builds accept each other's conditions.
export const CHECK: unique symbol = Symbol.for('@unflake/conditions/check');

export function checkInside(candidate: unknown): Check<unknown> | undefined {
  if (typeof candidate !== 'function') return undefined;
  return (candidate as { [CHECK]?: Check<unknown> })[CHECK];
}

export function requirePoller(
  name: string,
  candidate: unknown,
): asserts candidate is Poller<unknown> {
  if (typeof candidate === 'function') return;
  let allowed = 'a condition or a function';
  if (recogniseElements(candidate)) allowed += ', such as visible(target) and not a bare target';
  else if (isThenable(candidate))
    allowed += ' (a promise settles once, so write "() => …" before it)';
  throw badInput(name, allowed, candidate);
}

export function describeFunction(fn: (...args: never[]) => unknown): string {
  return escapeInvisible(truncate(normalise(String(fn)), 120));
}

/** Runs the user's code. An error that the wait ignores means "could not tell". */
export async function guarded<T>(
  context: CheckContext,
  look: () => Look<T> | Promise<Look<T>>,
): Promise<Look<T>> {
  try {
    return await look();
  } catch (error) {
    if (!context.ignores(error)) throw error;
    return { answer: 'unknown', seen: `threw ${show(error)}`, cause: error };
  }
}

export function functionCheck<T>(
  fn: Poller<T>,
  accepts: (value: T) => unknown,
  description: string,
): Check<T> {
  return {
    description,
    probes: [],
    isPageOnly: false,
    async look(context): Promise<Look<T>> {
      let isLazy = false;
      const look = await guarded(context, async () => {
        const value = await fn({ signal: context.signal });
        isLazy = checkInside(value) !== undefined || recogniseElements(value) !== undefined;
        return verdict(!isLazy && Boolean(await accepts(value)), value, show(value));
      });
      if (!isLazy) return look;
      throw new TypeError(
        `${describeFunction(fn)} returned a condition or a target, which is truthy whatever the page shows. Pass the condition itself, as in waitFor(visible(target)).`,
      );
    },
  };
}

/** Truthy, except that an empty array has found nothing. */
export function isSomething(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** A condition's own check, or one that holds when the function returns something. */
export function checkOf(name: string, candidate: unknown): Check<unknown> {
  requirePoller(name, candidate);
  return (
    checkInside(candidate) ?? functionCheck(candidate, isSomething, describeFunction(candidate))
  );
}
