import {
  compare,
  display,
  equals,
  isClass,
  isInstance,
  isObject,
  isPlaceholder,
  whyIncomparable,
  type Class,
} from '@unflake/lib-equality';
import { badInput } from '@unflake/lib-input';
import { needsDiff } from '../messages/string-diff.ts';
import {
  comparisonVerdict,
  verdict,
  verdictWithReason,
  type Matcher,
  type Verdict,
} from './matcher.ts';

function isLongText(actual: unknown, expected: unknown): boolean {
  return typeof actual === 'string' && typeof expected === 'string' && needsDiff(actual, expected);
}

export const be: Matcher = {
  arity: [1, 1],
  check(expected: unknown) {
    if (isPlaceholder(expected)) {
      throw new TypeError('be compares by identity, so it takes no placeholder. Use beEqual.');
    }
  },
  judge(actual: unknown, expected: unknown) {
    const claim = (): string => `be ${display(expected)}`;
    if (Object.is(actual, expected)) return verdict(true, actual, claim);
    if (isLongText(actual, expected)) return judgeEquality(actual, expected);
    if (!isObject(actual) || !isObject(expected)) {
      const reason = whyIncomparable(actual, expected);
      return reason
        ? verdictWithReason('unknown', actual, claim, () => reason)
        : verdict(false, actual, claim);
    }
    return verdictWithReason('no', actual, claim, () =>
      equals(actual, expected)
        ? 'it is another object with the same content; beEqual compares by structure'
        : 'it is another object',
    );
  },
};

function judgeEquality(actual: unknown, expected: unknown): Verdict {
  const claim = (): string => `equal ${display(expected)}`;
  if (!isObject(actual) && !isObject(expected) && !isLongText(actual, expected)) {
    return verdict(Object.is(actual, expected), actual, claim);
  }
  return comparisonVerdict(compare(actual, expected), actual, claim, 'equal the expected one');
}

export const beEqual: Matcher = { arity: [1, 1], judge: judgeEquality };

function state(name: string, test: (actual: unknown) => boolean): Matcher {
  const claim = (): string => `be ${name}`;
  return { arity: [0, 0], judge: (actual: unknown) => verdict(test(actual), actual, claim) };
}

export const beTruthy: Matcher = state('truthy', (actual) => Boolean(actual));
export const beFalsy: Matcher = state('falsy', (actual) => !actual);
export const beNull: Matcher = state('null', (actual) => actual === null);
export const beDefined: Matcher = state('defined', (actual) => actual !== undefined);
export const beUndefined: Matcher = state('undefined', (actual) => actual === undefined);

export const beInstanceOf: Matcher = {
  arity: [1, 1],
  check(type: unknown) {
    if (!isClass(type)) throw badInput('The type of beInstanceOf', 'a class', type);
  },
  judge: (actual: unknown, type: Class) =>
    verdict(isInstance(actual, type), actual, () => `be an instance of ${type.name}`),
};
