import { badInput, checkInteger } from '@unflake/lib-input';
import { escapeInvisible } from '@unflake/lib-text';
import { familyOf, isObject } from '../equality/classes.ts';
import { Comparison } from '../equality/comparison.ts';
import { compareMembers } from '../equality/members.ts';
import { checkPattern, matchesPattern } from '../equality/pattern.ts';
import { display } from '../messages/display.ts';
import {
  comparisonVerdict,
  verdict,
  verdictWithReason,
  wrongKind,
  type Matcher,
} from './matcher.ts';

function itemsOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  const family = familyOf(value);
  return family === 'Set' || family === 'TypedArray' ? [...(value as Set<unknown>)] : undefined;
}

export const contain: Matcher = {
  arity: [1, 1],
  judge(actual: unknown, expected: unknown) {
    const claim = (): string => `contain ${display(expected)}`;
    if (typeof actual === 'string') {
      if (typeof expected === 'string') return verdict(actual.includes(expected), actual, claim);
      return verdictWithReason('unknown', actual, claim, () => 'a string only contains strings');
    }
    const items = itemsOf(actual);
    if (!items) return wrongKind(actual, claim, 'a string, an array or a Set');

    const search = new Comparison();
    let doubt: string | undefined;
    for (let index = 0; index < items.length; index++) {
      const trial = search.trial(items[index], expected);
      if (trial.answer === 'yes') {
        return verdictWithReason('yes', actual, claim, () => `it does, at [${index}]`);
      }
      if (trial.answer === 'unknown') {
        doubt ??= `cannot tell for [${index}]: ${escapeInvisible(trial.doubt!.reason)}`;
      }
    }
    if (doubt === undefined) return verdict(false, actual, claim);
    return verdictWithReason('unknown', actual, claim, () => doubt);
  },
};

export const match: Matcher = {
  arity: [1, 1],
  check: (pattern: unknown) => checkPattern('The pattern of match', pattern),
  judge(actual: unknown, pattern: RegExp) {
    const claim = (): string => `match ${display(pattern)}`;
    if (typeof actual !== 'string') return wrongKind(actual, claim, 'a string');
    return verdict(matchesPattern(actual, pattern), actual, claim);
  },
};

function lengthOf(value: unknown): unknown {
  const family = familyOf(value);
  if (family === 'Set' || family === 'Map') return (value as Set<unknown>).size;
  return typeof value === 'string' || isObject(value) ? (value as unknown[]).length : undefined;
}

export const haveLength: Matcher = {
  arity: [1, 1],
  check: (length: unknown) => checkInteger('The length of haveLength', length, 0),
  judge(actual: unknown, expected: number) {
    const claim = (): string => `have length ${expected}`;
    const length = lengthOf(actual);
    if (!Number.isInteger(length)) {
      return verdictWithReason('unknown', actual, claim, () => 'it has no length');
    }
    if (length === expected) return verdict(true, actual, claim);
    return verdictWithReason('no', actual, claim, () => `its length is ${length as number}`);
  },
};

export const haveMembers: Matcher = {
  arity: [1, 1],
  check(members: unknown) {
    if (!itemsOf(members))
      throw badInput('The members of haveMembers', 'an array or a Set', members);
  },
  judge(actual: unknown, members: unknown) {
    const claim = (): string => `have the members ${display(members)}`;
    const items = itemsOf(actual);
    if (!items) return wrongKind(actual, claim, 'an array or a Set');
    const comparison = new Comparison();
    compareMembers(comparison, items, itemsOf(members)!, undefined);
    return comparisonVerdict(comparison.finish(), actual, claim, 'have the expected members');
  },
};
