import { badInput, checkString } from '@unflake/lib-input';
import type { Look } from '@unflake/lib-polling';
import { escapeInvisible, truncate } from '@unflake/lib-text';
import { isNotHolding } from '../checks/action.ts';
import {
  sourcesOf,
  verdict,
  type Check,
  type CheckContext,
  type Finding,
} from '../checks/check.ts';
import { toCondition, type Condition } from '../checks/condition.ts';
import { checkOf, type Poller } from '../checks/user-function.ts';

/** Protractor's types declare each of its `ExpectedConditions` as a bare `Function`. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type UntypedCondition = Function;

/** A condition, or a function whose result is truthy once it holds. */
export type Awaitable<T = unknown> = Condition<T> | Poller<T> | UntypedCondition;

export type Truthy<T> = Exclude<T, false | 0 | '' | null | undefined>;

type ValueOf<A> =
  A extends Condition<infer T> ? T : A extends Poller<infer T> ? Truthy<T> : unknown;

const last = <T>(list: T[]): T => list[list.length - 1]!;

function checksOf(caller: string, conditions: unknown[]): Check<unknown>[] {
  if (conditions.length === 0) throw new TypeError(`${caller} needs at least one condition.`);
  return conditions.map((condition) => checkOf(`Each condition of ${caller}`, condition));
}

/**
 * Under an action, an alternative that is left over from before must not hide one that becomes true.
 * Each is looked at, and the list ends with the one that decides.
 */
async function alternatives(
  checks: Check<unknown>[],
  context: CheckContext,
): Promise<Finding<unknown>[]> {
  const { isBefore, branches } = context.leftOvers!;
  const looks: Finding<unknown>[] = [];
  for (const check of checks) {
    const look = await check.look(context);
    if (isNotHolding(look) || (look.isNew && !isBefore)) branches.delete(check);
    else if (isBefore) branches.add(check);
    if (look.answer === 'yes' && !branches.has(check)) return [...looks, { ...look, isNew: true }];
    looks.push(look);
  }
  return looks.slice(0, looks.findIndex((look) => look.answer === 'yes') + 1 || undefined);
}

async function inOrder(
  checks: Check<unknown>[],
  context: CheckContext,
  decisive: 'yes' | 'no',
): Promise<Finding<unknown>[]> {
  if (decisive === 'yes' && context.leftOvers) return alternatives(checks, context);
  const looks: Finding<unknown>[] = [];
  for (const check of checks) {
    looks.push(await check.look(context));
    if (last(looks).answer === decisive) break;
  }
  return looks;
}

/** Looks at each check in turn, and stops at the first whose answer is `decisive`. */
function combine<T>(
  checks: Check<unknown>[],
  joiner: string,
  decisive: 'yes' | 'no',
  valueOf: (looks: Look<unknown>[]) => unknown,
): Condition<T> {
  return toCondition({
    ...sourcesOf(checks),
    isAbsence: checks.every((check) => check.isAbsence),
    description: `(${checks.map((check) => check.description).join(` ${joiner} `)})`,
    async look(context): Promise<Finding<T>> {
      const looks = await inOrder(checks, context, decisive);
      const seen = `[${looks.map((look) => look.seen).join('; ')}]`;
      const isDecided = last(looks).answer === decisive;
      const unknown = looks.find((look) => look.answer === 'unknown');
      if (unknown && !isDecided) return { ...unknown, seen };
      if (isDecided !== (decisive === 'yes')) {
        return { answer: 'no', seen, hint: looks.find((look) => look.answer === 'no')?.hint };
      }
      const some = (flag: 'isNew' | 'isDialog' | 'isSecret'): boolean =>
        looks.some((look) => look[flag]);
      const flags = {
        isNew: some('isNew'),
        isDialog: some('isDialog'),
        isSecret: some('isSecret'),
      };
      return { answer: 'yes', value: valueOf(looks) as T, seen, ...flags };
    },
  });
}

/** Holds when every condition does, in the same look. Its value is the list of their values. */
export function allOf<A extends Awaitable[]>(
  ...conditions: A
): Condition<{ [K in keyof A]: ValueOf<A[K]> }> {
  const checks = checksOf('allOf', conditions);
  return combine(checks, 'and', 'no', (looks) => looks.map((look) => look.value));
}

/** Holds when some condition does. Its value is that of the first one that holds. */
export function anyOf<A extends Awaitable[]>(...conditions: A): Condition<ValueOf<A[number]>> {
  return combine(checksOf('anyOf', conditions), 'or', 'yes', (looks) => last(looks).value);
}

/** Holds when some outcome does. Its value is that outcome's key; in a tie, the earlier key. */
export function firstOf<Key extends string>(outcomes: Record<Key, Awaitable>): Condition<Key> {
  if (typeof outcomes !== 'object' || outcomes === null || Array.isArray(outcomes)) {
    throw badInput('The outcomes of firstOf', 'an object of conditions', outcomes);
  }
  const keys = Object.keys(outcomes);
  const checks = checksOf('firstOf', Object.values(outcomes)).map((check, index) => ({
    ...check,
    description: `${escapeInvisible(keys[index]!)}: ${check.description}`,
  }));
  return combine(checks, 'or', 'yes', (looks) => keys[looks.length - 1]);
}

/** Holds when the condition definitely does not. "Could not tell" satisfies neither. */
export function not(condition: Awaitable): Condition<true> {
  const check = checkOf('The condition of not', condition);
  return toCondition({
    ...check,
    description: `not (${check.description})`,
    isAbsence: !check.isAbsence,
    async look(context): Promise<Finding<true>> {
      const look = await check.look(context);
      return look.answer === 'unknown' ? look : verdict(look.answer === 'no', true, look.seen);
    },
  });
}

/**
 * Your own condition, or a new name for one of ours.
 * @param description completes "waiting for …" in a failure
 */
export function condition<T>(description: string, fn: Condition<T>): Condition<T>;
export function condition<T>(description: string, fn: Poller<T>): Condition<Truthy<T>>;
export function condition(description: string, fn: Awaitable): Condition {
  checkString('The description of condition', description);
  return toCondition({
    ...checkOf('The function of condition', fn),
    description: escapeInvisible(truncate(description, 300)),
  });
}
