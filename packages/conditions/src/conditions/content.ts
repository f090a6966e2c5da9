import { badInput } from '@unflake/lib-input';
import type { Look } from '@unflake/lib-polling';
import { plural, quote, show, truncate } from '@unflake/lib-text';
import { verdict } from '../checks/check.ts';
import { toCondition, type Condition } from '../checks/condition.ts';
import { probeCheck } from '../checks/probe-check.ts';
import type { PropertyValue } from '../page/protocol.ts';
import { elementsOf } from '../targets/elements.ts';
import type { Target } from '../targets/target.ts';
import { cannotTell } from '../targets/probe.ts';
import {
  predicateMatcher,
  stringMatcher,
  textMatcher,
  valueMatcher,
  type Containing,
  type ExpectedText,
  type Matcher,
} from './expected.ts';

function someMatch<T>(values: T[], matcher: Matcher<T>): Look<T> {
  const index = values.findIndex((value) => matcher.matches(value));
  if (index >= 0) return { answer: 'yes', value: values[index]!, seen: show(values[index]) };
  if (values.length === 0) return { answer: 'no', seen: '0 elements' };
  return { answer: 'no', value: values[0], seen: show(values.length > 1 ? values : values[0]) };
}

function someText(caller: string, target: Target, expected: Matcher<string>): Condition<string> {
  const elements = elementsOf(caller, target);
  const description = `${elements.description} to have ${expected.description}`;
  return toCondition(
    probeCheck(elements, { read: 'text' }, description, (found) => someMatch(found, expected)),
  );
}

/** Some matching element's visible text is as expected. Its value is that text. */
export function text(target: Target, expected: ExpectedText): Condition<string> {
  const matcher = textMatcher('text', expected);
  return someText('text', target, { ...matcher, description: `text ${matcher.description}` });
}

/** Some matching element shows any text at all. Its value is that text. */
export function anyText(target: Target, ...extra: never[]): Condition<string> {
  if (extra.length > 0)
    throw new TypeError('anyText takes no expected text. Use text(target, expected).');
  return someText('anyText', target, { description: 'any text', matches: (found) => found !== '' });
}

/** The visible texts of all matching elements are as expected, in order. Its value is the list. */
export function texts(
  target: Target,
  expected: readonly ExpectedText[] | ((texts: string[]) => boolean),
): Condition<string[]> {
  const elements = elementsOf('texts', target);
  const check = (wanted: string, judge: (found: string[]) => Look<string[]>): Condition<string[]> =>
    toCondition(
      probeCheck(
        elements,
        { read: 'text' },
        `${elements.description} to have texts ${wanted}`,
        judge,
      ),
    );
  if (typeof expected === 'function') {
    const whole = predicateMatcher(expected);
    return check(whole.description, (found) => verdict(whole.matches(found), found, show(found)));
  }
  if (!Array.isArray(expected)) {
    throw badInput('The expected value of texts', 'an array or a predicate', expected);
  }
  const matchers = Array.from(expected, (item) => textMatcher('texts', item));
  const list = truncate(matchers.map((matcher) => matcher.description).join(', '), 300);
  return check(`[${list}]`, (found) => {
    if (found.length !== matchers.length) {
      return verdict(false, found, `${plural(found.length, 'element')} ${show(found)}`);
    }
    const wrong = found.findIndex((item, index) => !matchers[index]!.matches(item));
    if (wrong < 0) return verdict(true, found, show(found));
    const seen = `${quote(found[wrong]!)} at index ${wrong}, not ${matchers[wrong]!.description}`;
    return verdict(false, found, seen);
  });
}

function checkName(caller: string, name: unknown): void {
  if (typeof name === 'string' && name !== '') return;
  throw badInput(`The name in ${caller}`, 'a string that is not empty', name);
}

/**
 * Some matching element's attribute is as expected, character for character. `null` expects the
 * attribute to be missing. Its value is the attribute's.
 */
export function attribute(
  target: Target,
  name: string,
  expected: ExpectedText | null,
): Condition<string | null> {
  const elements = elementsOf('attribute', target);
  checkName('attribute', name);
  const matcher = expected === null ? undefined : stringMatcher('attribute', expected);
  const wanted = matcher
    ? `attribute ${quote(name)} ${matcher.description}`
    : `no attribute ${quote(name)}`;
  const description = `${elements.description} to have ${wanted}`;
  const matches = (value: string | null): boolean =>
    matcher ? value !== null && matcher.matches(value) : value === null;
  return toCondition(
    probeCheck(elements, { read: 'attribute', name }, description, (found) =>
      someMatch(found, { description, matches }),
    ),
  );
}

/** Some matching element's DOM property is as expected, visible or not. Its value is the property's. */
export function property(
  target: Target,
  name: string,
  expected: string | Containing | RegExp,
): Condition<string>;
export function property<T = string>(
  target: Target,
  name: string,
  expected: ((value: T) => boolean) | T,
): Condition<T>;
export function property(target: Target, name: string, expected: unknown): Condition {
  const elements = elementsOf('property', target);
  checkName('property', name);
  const matcher = valueMatcher('property', expected);
  const description = `${elements.description} to have property ${quote(name)} ${matcher.description}`;
  return toCondition(
    probeCheck(elements, { read: 'property', name }, description, (found) => {
      const values = found.flatMap(decode);
      // Likely a misspelling, which `not(property(…))` must not pass on.
      if (values.length === 0 && found.length > 0) return cannotTell('it has no such property');
      return someMatch(values, matcher);
    }),
  );
}

function decode(property: PropertyValue): unknown[] {
  if ('missing' in property) return [];
  if ('value' in property) return [property.value];
  return [property.special === 'undefined' ? undefined : Number(property.special)];
}
