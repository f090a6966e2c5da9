import { printedForm, show } from '@unflake/lib-text';
import { classOf } from './classes.ts';
import { isPattern, matchesPattern } from './pattern.ts';
import { isPlaceholder } from './placeholder.ts';
import { isObject } from './prototypes.ts';

function readsAs(object: object, text: string): boolean {
  const { family } = classOf(object);
  if (Buffer.isBuffer(object)) return true;
  if (text === '') return false;
  if (isPattern(object)) return matchesPattern(text, object);
  if (family === 'Date') return Date.parse(text) === (object as Date).getTime();
  if (family === 'URL' || family === 'URLSearchParams') return (object as URL).toString() === text;
  if (family === 'TypedArray' || family === 'ArrayBuffer') {
    return Buffer.from(object as ArrayBuffer).toString() === text;
  }
  return family === undefined && printsAs(object, text);
}

function printsAs(object: object, primitive: string | number): boolean {
  const printed = printedForm(object);
  if (printed === undefined || printed === '') return false;
  if (printed === primitive || Number(printed) === Number(primitive)) return true;
  return (object as { toJSON?(): unknown }).toJSON?.() === primitive;
}

/**
 * Why "they differ" would mislead: one side is text, and the other an object that stands for that
 * text, such as a Buffer, a date or a RegExp. A negation would pass whatever their content.
 */
export function whyIncomparable(actual: unknown, expected: unknown): string | undefined {
  const [object, primitive] = isObject(actual) ? [actual, expected] : [expected, actual];
  if (!isObject(object) || isPlaceholder(object)) return undefined;
  const looksAlike =
    typeof primitive === 'string'
      ? readsAs(object, primitive)
      : typeof primitive === 'number' && printsAs(object, primitive);
  if (!looksAlike) return undefined;
  const advice = isPattern(object) ? 'use stringMatching' : 'convert one of them';
  return neverEqual(actual, expected, advice);
}

/** The same for Headers and the like against a literal, which is how people write their content. */
export function whyUnrelated(actual: object, expected: object): string | undefined {
  const classes = [classOf(actual), classOf(expected)];
  const looksAlike =
    classes.some(({ plain }) => plain) &&
    classes.some(({ family }) => /^(Headers|URLSearchParams|FormData)$/.test(family ?? ''));
  return looksAlike ? neverEqual(actual, expected, 'use Object.fromEntries') : undefined;
}

function neverEqual(actual: unknown, expected: unknown, advice: string): string {
  return `${show(actual, 80)} and ${show(expected, 80)} are of kinds that are never equal; ${advice}`;
}
