import { isThenable } from '@unflake/lib-input';
import { pair } from '@unflake/lib-pairing';
import { classOf } from './classes.ts';
import { isObject } from './prototypes.ts';
import { UNAWAITED, type Walk } from './walk.ts';
import type { Place } from './findings.ts';
import { whyIncomparable } from './lookalikes.ts';
import { groupCandidates, type Group } from './groups.ts';

/** Trying all would take quadratic time, for the sake of a better message. */
const LOOKALIKES_TRIED = 20;

/** A Map would take -0 for 0. */
const NEGATIVE_ZERO = Symbol('-0');

/** Compares two lists in any order. Each expected item needs an actual one of its own. */
export function compareMembers(
  walk: Walk,
  actual: readonly unknown[],
  expected: readonly unknown[],
  place: Place,
  { allowExtra = false }: { allowExtra?: boolean } = {},
): void {
  if (walk.settled) return;
  const rest = withoutSharedPrimitives(actual, expected);
  // With one on each side there is no choice to try out, and what differs inside has a path.
  const compareLone = (items: Group): boolean => {
    if (items.actual.length !== 1 || items.expected.length !== 1) return false;
    if (!isObject(items.expected[0]) || (allowExtra && actual.length > 1)) return false;
    walk.visit(items.actual[0], items.expected[0], place, actual.indexOf(items.actual[0]));
    return true;
  };
  if (compareLone(rest)) return;

  const missing: unknown[] = [];
  const extra: unknown[] = [];
  const pending = rest.actual.some(isThenable);
  const mayStandForText = rest.actual.filter((item) => isObject(item) && !classOf(item).plain);
  // A primitive that is left over can only be waiting for a promise, or meet its lookalike.
  const hopeful = rest.expected.filter((item) => {
    if (pending || isObject(item)) return true;
    if (mayStandForText.slice(0, LOOKALIKES_TRIED).some((other) => whyIncomparable(other, item)))
      return true;
    missing.push(item);
    return false;
  });
  for (const group of groupCandidates({ actual: rest.actual, expected: hopeful })) {
    const left = pairUp(walk, group, place);
    for (const item of left.expected) missing.push(item);
    if (!allowExtra) for (const item of left.actual) extra.push(item);
  }
  const before = walk.differenceCount;
  if (!walk.isTrial) compareLone({ actual: extra, expected: missing });
  if (walk.differenceCount > before) return;
  for (const item of missing) walk.differ({ kind: 'missing', place, expected: item });
  for (const item of extra) walk.differ({ kind: 'unexpected', place, actual: item });
}

/** Equal primitives can stand in for each other, so taking them first spoils no pairing. */
function withoutSharedPrimitives(actual: readonly unknown[], expected: readonly unknown[]): Group {
  const keyOf = (item: unknown): unknown => (Object.is(item, -0) ? NEGATIVE_ZERO : item);
  const without = (items: readonly unknown[], others: readonly unknown[]): unknown[] => {
    const counts = new Map<unknown, number>();
    for (const other of others) {
      if (!isObject(other)) counts.set(keyOf(other), (counts.get(keyOf(other)) ?? 0) + 1);
    }
    return [...items].filter((item) => {
      const count = counts.get(keyOf(item));
      if (count) counts.set(keyOf(item), count - 1);
      return !count;
    });
  };
  return { actual: without(actual, expected), expected: without(expected, actual) };
}

/** @returns the items that found no partner, even with the benefit of every doubt */
function pairUp(walk: Walk, { actual, expected }: Group, place: Place): Group {
  let doubt: string | undefined;
  const pairAll = (allowDoubt: boolean): number[] =>
    pair(expected.length, actual.length, (left, right) => {
      const trial = walk.trial(actual[right], expected[left]);
      if (trial.answer !== 'unknown') return trial.answer === 'yes';
      doubt ??= trial.doubt?.reason;
      return allowDoubt;
    });
  let partners = pairAll(false);
  if (doubt !== undefined && partners.includes(-1)) {
    walk.cannotTell(place, doubt === UNAWAITED ? 'it holds a promise; await it first' : doubt);
    partners = pairAll(true);
  }
  const taken = new Set(partners);
  return {
    actual: actual.filter((_, index) => !taken.has(index)),
    expected: expected.filter((_, index) => partners[index] === -1),
  };
}
