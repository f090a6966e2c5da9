import { isDeepStrictEqual, types } from 'node:util';
import { badInput, isThenable } from '@unflake/lib-input';
import { quote, show } from '@unflake/lib-text';
import { describeFunction } from '../checks/user-function.ts';
import { normalise } from '../page/normalise.ts';
import { isContaining, type Containing } from '../targets/patterns.ts';

/** The whole text, a part of it, a pattern, or your own test. */
export type ExpectedText = string | Containing | RegExp | ((text: string) => boolean);

export interface Matcher<T> {
  description: string;
  matches(value: T): boolean;
}

export function predicateMatcher<T>(predicate: (value: T) => unknown): Matcher<T> {
  const description = `satisfying ${describeFunction(predicate)}`;
  return {
    description,
    matches(value): boolean {
      const result = predicate(value);
      if (!isThenable(result)) return Boolean(result);
      throw badInput(`The result of ${describeFunction(predicate)}`, 'a boolean', result);
    },
  };
}

/** Undefined when `expected` is a plain value. */
function patternMatcher(
  expected: unknown,
  tidy: (text: string) => string,
): Matcher<unknown> | undefined {
  if (typeof expected === 'function') return predicateMatcher(expected as () => unknown);
  const onText = (description: string, test: (text: string) => boolean): Matcher<unknown> => ({
    description,
    matches: (value) => typeof value === 'string' && test(value),
  });
  // Unlike `test`, `search` keeps no state in a `g` pattern.
  if (types.isRegExp(expected)) {
    return onText(`matching ${show(expected)}`, (text) => text.search(expected) >= 0);
  }
  if (!isContaining(expected)) return undefined;
  const part = tidy(expected.containing);
  return onText(`containing ${quote(part)}`, (text) => text.includes(part));
}

const asIs = (text: string): string => text;

/** For text that is compared as it is, such as a URL. */
export function stringMatcher(
  caller: string,
  expected: unknown,
  tidy: (text: string) => string = asIs,
): Matcher<unknown> {
  if (typeof expected === 'string') return valueMatcher(caller, tidy(expected));
  const matcher = patternMatcher(expected, tidy);
  if (matcher) return matcher;
  const allowed = 'a string, containing(…), a RegExp or a predicate';
  throw badInput(`The expected value of ${caller}`, allowed, expected);
}

/** For text whose white space is normalised. */
export function textMatcher(caller: string, expected: unknown): Matcher<unknown> {
  return stringMatcher(caller, expected, normalise);
}

export function valueMatcher(caller: string, expected: unknown): Matcher<unknown> {
  if (expected === undefined || isThenable(expected)) {
    const allowed = 'a value, containing(…), a RegExp or a predicate';
    throw badInput(`The expected value of ${caller}`, allowed, expected);
  }
  return (
    patternMatcher(expected, asIs) ?? {
      description: show(expected),
      matches: (value) => value === expected || isDeepStrictEqual(value, expected),
    }
  );
}
