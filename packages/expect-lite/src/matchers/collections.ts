import {
  checkPattern,
  compareUnordered,
  display,
  familyOf,
  matchesPattern,
} from '@unflake/lib-equality';
import { badInput, checkInteger } from '@unflake/lib-input';
import { sizeOf } from './items.ts';
import {
  comparisonVerdict,
  verdict,
  verdictWithReason,
  wrongKind,
  type Matcher,
} from './matcher.ts';

export const match: Matcher = {
  arity: [1, 1],
  check(pattern: unknown) {
    if (typeof pattern === 'string') {
      throw new TypeError(
        `The pattern of match must be a RegExp. For text, use contain(${display(pattern)}).`,
      );
    }
    checkPattern('The pattern of match', pattern);
  },
  judge(actual: unknown, pattern: RegExp) {
    const claim = (): string => `match ${display(pattern)}`;
    if (typeof actual !== 'string') return wrongKind(actual, claim, 'a string');
    return verdict(matchesPattern(actual, pattern), actual, claim);
  },
};

export const haveLength: Matcher = {
  arity: [1, 1],
  check: (length: unknown) => checkInteger('The length of haveLength', length, 0),
  judge(actual: unknown, expected: number) {
    const claim = (): string => `have length ${expected}`;
    const length = sizeOf(actual);
    if (length === undefined) {
      return verdictWithReason('unknown', actual, claim, () => 'it has no length');
    }
    if (length === expected) return verdict(true, actual, claim);
    return verdictWithReason('no', actual, claim, () => `its length is ${length}`);
  },
};

function membersOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  const isSet = Object.prototype.toString.call(value) === '[object Set]';
  return isSet || /^(Set|TypedArray)$/.test(familyOf(value) ?? '')
    ? [...(value as Set<unknown>)]
    : undefined;
}

export const haveMembers: Matcher = {
  arity: [1, 1],
  check(members: unknown) {
    if (!membersOf(members))
      throw badInput('The members of haveMembers', 'an array or a Set', members);
  },
  judge(actual: unknown, members: unknown) {
    const claim = (): string => `have the members ${display(members)}`;
    const items = membersOf(actual);
    if (!items) return wrongKind(actual, claim, 'an array or a Set');
    const findings = compareUnordered(items, membersOf(members)!);
    return comparisonVerdict(findings, actual, claim, 'have the expected members');
  },
};
