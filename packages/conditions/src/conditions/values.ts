import { badInput } from '@unflake/lib-input';
import { escapeInvisible, quote } from '@unflake/lib-text';
import type { Finding } from '../checks/check.ts';
import { toCondition, type Condition } from '../checks/condition.ts';
import { probeCheck } from '../checks/probe-check.ts';
import type { Guarded, PropertyValue, Readings } from '../page/protocol.ts';
import { elementsOf } from '../targets/elements.ts';
import type { Containing } from '../targets/patterns.ts';
import { cannotTell } from '../targets/probe.ts';
import type { Target } from '../targets/target.ts';
import { stringMatcher, valueMatcher, type ExpectedText, type Matcher } from './expected.ts';
import { someGuardedMatch, someMatch } from './some-match.ts';

export function checkName(caller: string, name: unknown): void {
  if (typeof name === 'string' && name !== '') return;
  throw badInput(`The name in ${caller}`, 'a string that is not empty', name);
}

/** How to describe and judge an attribute or property, given that `value` may be a password. */
function expecting<T>(
  name: string,
  matcher: Matcher<T>,
): [string, (values: Guarded<T>[]) => Finding<T>] {
  return /^(default)?value$/i.test(name)
    ? ['as expected', (values) => someGuardedMatch(values, matcher)]
    : [
        matcher.description,
        (values) =>
          someMatch(
            values.map(({ value }) => value),
            matcher,
          ),
      ];
}

/** The values of the fields among the matches, or the miss if there is no field. */
export function fieldsAmong(found: Readings['value']): Guarded<string>[] | Finding<never> {
  const fields = found.flatMap((item) => (typeof item === 'string' ? [] : [item]));
  if (fields.length > 0) return fields;
  const [other] = found as string[];
  // This is likely the wrong element, on which `not(value(…))` must not pass.
  return other
    ? cannotTell(`${escapeInvisible(other)} is no field, nor does it hold just one`)
    : { answer: 'no', seen: '0 elements' };
}

/**
 * Some matching field, or the one that a match labels or wraps, holds the expected value, character
 * for character. Its value is the field's.
 */
export function value(target: Target, expected: ExpectedText): Condition<string> {
  const elements = elementsOf('value', target);
  const matcher = stringMatcher('value', expected);
  const description = `${elements.description} to have the expected value`;
  return toCondition(
    probeCheck(elements, { read: 'value' }, description, (found): Finding<string> => {
      const fields = fieldsAmong(found);
      return Array.isArray(fields) ? someGuardedMatch<string>(fields, matcher) : fields;
    }),
  );
}

/** Some matching element has this class among its classes. */
export function hasClass(target: Target, name: string): Condition<true> {
  const elements = elementsOf('hasClass', target);
  if (typeof name !== 'string' || !/^[^\s.]\S*$/.test(name)) {
    throw badInput('The name in hasClass', 'one class, with no dot before it', name);
  }
  const description = `${elements.description} to have the class ${quote(name)}`;
  const matches = (classes: string): boolean => classes.split(/\s+/).includes(name);
  return toCondition(
    probeCheck(
      elements,
      { read: 'attribute', name: 'class' },
      description,
      (found): Finding<true> => {
        const { answer, seen } = someMatch(
          found.map((classes) => classes.value ?? ''),
          { matches },
        );
        return answer === 'yes' ? { answer, seen, value: true } : { answer: 'no', seen };
      },
    ),
  );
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
  const present = expected === null ? undefined : stringMatcher('attribute', expected);
  const [wanted, judge] = expecting<string | null>(name, {
    description: present?.description ?? 'null',
    matches: (found) => (present ? found !== null && present.matches(found) : found === null),
  });
  const what = present ? `attribute ${quote(name)} ${wanted}` : `no attribute ${quote(name)}`;
  return toCondition(
    probeCheck(
      elements,
      { read: 'attribute', name },
      `${elements.description} to have ${what}`,
      judge,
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
  const [wanted, judge] = expecting(name, valueMatcher('property', expected));
  const description = `${elements.description} to have property ${quote(name)} ${wanted}`;
  return toCondition(
    probeCheck(elements, { read: 'property', name }, description, (found) => {
      const values = found.flatMap((item) =>
        decode(item.value).map((decoded) => ({ ...item, value: decoded })),
      );
      // A missing property is likely a misspelling, on which `not(property(…))` must not pass.
      if (values.length === 0 && found.length > 0) return cannotTell('it has no such property');
      return judge(values);
    }),
  );
}

function decode(property: PropertyValue): unknown[] {
  if ('missing' in property) return [];
  if ('value' in property) return [property.value];
  return [property.special === 'undefined' ? undefined : Number(property.special)];
}
