import { badInput, checkString, isThenable } from '@unflake/lib-input';
import { classOf, familyOf } from './classes.ts';
import { equals } from './comparison.ts';
import { display } from './display.ts';
import { checkPattern, matchesPattern } from './pattern.ts';
import { RULE, type Placeholder, type Rule } from './placeholder.ts';
import { isClass, isInstance, isObject, type Class } from './prototypes.ts';

const PRIMITIVE_TYPES = new Map<unknown, string>([
  [Number, 'number'],
  [String, 'string'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Symbol, 'symbol'],
]);

function placeholder(rule: Rule, describe: () => string): Placeholder {
  const self = {
    [RULE]: rule,
    // These three are how Jest, Vitest and Jasmine print a placeholder.
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
    toAsymmetricMatcher: describe,
    jasmineToString: describe,
    toString: describe,
    asymmetricMatch: (actual: unknown): boolean => equals(actual, self),
  };
  return self;
}

/** Any value of this type. `any(Number)` refuses NaN, and `any(Date)` an invalid date. */
export function any(type: Class | ((value: never) => bigint | symbol)): Placeholder {
  if (!isClass(type)) throw badInput('The type of any', 'a class, such as Number', type);
  const primitive = PRIMITIVE_TYPES.get(type);
  const test = (actual: unknown): boolean => {
    if (primitive) return typeof actual === primitive && !Number.isNaN(actual);
    if ((type as unknown) === Object) return isObject(actual) && !isThenable(actual);
    return isInstance(actual, type) && !(familyOf(actual) === 'Date' && isNaN(Number(actual)));
  };
  return placeholder({ kind: 'value', test }, () => `any(${type.name})`);
}

/** Any value but null, undefined and a promise, which may be hiding either. */
export function anything(): Placeholder {
  const test = (actual: unknown): boolean =>
    actual !== null && actual !== undefined && !isThenable(actual);
  return placeholder({ kind: 'value', test }, () => 'anything()');
}

/** An object of any class that has at least these properties, own or inherited. */
export function objectContaining(sample: object): Placeholder {
  // The content of a Map or a Date is not in its properties, so it would ask for nothing.
  if (!isObject(sample) || isThenable(sample) || !classOf(sample).plain) {
    throw badInput('The sample of objectContaining', 'a plain object', sample);
  }
  return placeholder({ kind: 'object', sample }, () => `objectContaining(${display(sample)})`);
}

/** An array that has an item of its own for each of these, in any order. */
export function arrayContaining(items: readonly unknown[]): Placeholder {
  if (!Array.isArray(items)) throw badInput('The items of arrayContaining', 'an array', items);
  return placeholder({ kind: 'array', sample: items }, () => `arrayContaining(${display(items)})`);
}

/** A string that includes this text. */
export function stringContaining(text: string): Placeholder {
  checkString('The text of stringContaining', text);
  const test = (actual: string): boolean => actual.includes(text);
  return placeholder({ kind: 'string', test }, () => `stringContaining(${display(text)})`);
}

/** A string that matches this pattern. */
export function stringMatching(pattern: RegExp): Placeholder {
  checkPattern('The pattern of stringMatching', pattern);
  const test = (actual: string): boolean => matchesPattern(actual, pattern);
  return placeholder({ kind: 'string', test }, () => `stringMatching(${display(pattern)})`);
}

/** One level of a partial match. It prints as the sample that the user wrote. */
export function objectWith(sample: object): Placeholder {
  return placeholder({ kind: 'object', sample, isPartial: true }, () => display(sample));
}

/** Stands in a snapshot for what could not be seen. Nothing is known to equal it, or not to. */
export function unseen(reason: string): Placeholder {
  return placeholder({ kind: 'unseen', reason }, () => '(unseen)');
}
