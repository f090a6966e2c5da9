import { isHandle } from '@unflake/lib-drivers';
import { badInput, isThenable } from '@unflake/lib-input';
import { escapeInvisible, show, truncate } from '@unflake/lib-text';
import { untilAborted } from '@unflake/lib-time';
import { normalise } from '../page/normalise.ts';
import { recogniseElements } from '../targets/elements.ts';
import { verdict, type Check, type CheckContext, type Finding } from './check.ts';
import { seenThrowing } from './thrown.ts';

/** A function that a wait calls at each look. The signal aborts when the wait gives up. */
export type Poller<T> = (context: { signal: AbortSignal }) => T | PromiseLike<T>;

// `Symbol.for` lets the ESM and CommonJS builds accept each other's conditions.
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

// How each of Protractor's conditions begins. Their source says nothing of what they wait for.
const EXPECTED_CONDITION =
  /^\(\) => { (if \(fns\.length === 0\)|return expectedCondition\(\)\.then|return this\.browser\.driver\.(getTitle|getCurrentUrl|switchTo)\(\)|return elementFinder\.isDisplayed\(\)\.then)/;

export function describeFunction(fn: (...args: never[]) => unknown): string {
  const source = normalise(String(fn));
  if (EXPECTED_CONDITION.test(source) || fn.name === 'bound isPresent') {
    return "one of Protractor's ExpectedConditions (name it with condition(description, …))";
  }
  const isOpaque = source.endsWith('{ [native code] }');
  return escapeInvisible(truncate(isOpaque ? `${fn.name.replace(/^bound /, '')}()` : source, 120));
}

/** Runs the user's code. An error that the wait ignores means "could not tell". */
export async function guarded<T>(
  context: CheckContext,
  look: () => Finding<T> | Promise<Finding<T>>,
): Promise<Finding<T>> {
  try {
    return await look();
  } catch (error) {
    if (context.signal.aborted || !(await context.ignores(error))) throw error;
    return { answer: 'unknown', seen: seenThrowing(error), cause: error };
  }
}

function whyNoAnswer(value: unknown): string | undefined {
  if (isHandle(value)) {
    return "the driver's object for an element, which is truthy even if that is missing, hidden or stale. Wait for a condition, as in waitFor(visible(target)) or waitFor(presenceOfAll(target)).";
  }
  // WebdriverIO's `$$` is a target, but also a list that may be empty.
  if (Array.isArray(value) || !(checkInside(value) ?? recogniseElements(value))) return undefined;
  return 'a condition or a target, which is truthy whatever the page shows. Pass the condition itself, as in waitFor(visible(target)).';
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
    async look(context): Promise<Finding<T>> {
      let slip: string | undefined;
      const look = await guarded(context, async () => {
        const value = await untilAborted(fn({ signal: context.signal }), context.signal);
        slip = whyNoAnswer(value);
        const accepted = !slip && (await untilAborted(accepts(value), context.signal));
        return verdict(isSomething(accepted), value, slip ?? show(value));
      });
      if (!slip) return look;
      throw new TypeError(`${describeFunction(fn)} returned ${slip}`);
    },
  };
}

/** Truthy, except that an empty collection, such as an array, a Set or a NodeList, has found nothing. */
export function isSomething(value: unknown): boolean {
  if (typeof value !== 'object' || !value || !(Symbol.iterator in value)) return Boolean(value);
  const { length, size } = value as { length?: unknown; size?: unknown };
  return (length ?? size) !== 0;
}

/** A condition's own check, or one that holds when the function returns something. */
export function checkOf(name: string, candidate: unknown): Check<unknown> {
  requirePoller(name, candidate);
  return (
    checkInside(candidate) ?? functionCheck(candidate, isSomething, describeFunction(candidate))
  );
}
