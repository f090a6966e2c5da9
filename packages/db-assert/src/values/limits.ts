import { nearest, plural, quote, show } from '@unflake/lib-text';
import { types } from 'node:util';
import { parseDecimal, plainDecimal } from './numbers.ts';

/**
 * What a column holds, if that rules out the expected value. It gets a value of the column's
 * general kind, or a RegExp.
 */
export type Limit = (expected: unknown) => string | undefined;

export function forText(limit: (text: string) => string | false): Limit {
  return (expected) => (typeof expected === 'string' && limit(expected)) || undefined;
}

function forNumber(limit: (text: string) => string | false): Limit {
  return (expected) => {
    const isNumber = typeof expected === 'number' || typeof expected === 'bigint';
    return ((isNumber || typeof expected === 'string') && limit(String(expected))) || undefined;
  };
}

export function between(least: bigint, most: bigint): Limit {
  return forNumber((text) => {
    const decimal = parseDecimal(text);
    if (!decimal) return false;
    const isOutside = (integer: bigint): boolean => integer < least || integer > most;
    const fits =
      decimal.exponent >= 0 && decimal.exponent < 30 && !isOutside(BigInt(plainDecimal(text, 0)));
    return !fits && `integers from ${least} to ${most}`;
  });
}

export function integerOf(bits: number, isSigned: boolean): Limit {
  const size = 2n ** BigInt(bits);
  return isSigned ? between(-size / 2n, size / 2n - 1n) : between(0n, size - 1n);
}

export function digits(precision: number, scale: number): Limit {
  return forNumber((text) => {
    const decimal = parseDecimal(text);
    const fits = !decimal
      ? text === 'NaN'
      : decimal.digits === '' ||
        (-decimal.exponent <= scale &&
          decimal.digits.length + decimal.exponent <= precision - scale);
    return !fits && `numbers of up to ${precision} digits, ${scale} of them after the point`;
  });
}

export const notNaN: Limit = (expected) => (Number.isNaN(expected) ? 'no NaN' : undefined);
export const finite: Limit = forNumber((text) => !parseDecimal(text) && 'finite numbers');
export const unsigned: Limit = forNumber((text) => Number(text) < 0 && 'no negative numbers');

/** Out of range, a number would be rounded to zero or infinity, and match that. */
export function floatRange(round: (number: number) => number): Limit {
  return forNumber((text) => {
    const stored = Math.abs(round(Number(text)));
    const isLost = Boolean(parseDecimal(text)?.digits) && (stored === 0 || stored === Infinity);
    return isLost && 'no number so large or so small';
  });
}

export function bitCount(count: number, isExact: boolean): Limit {
  const asNumber = between(0n, 2n ** BigInt(Math.min(count, 4096)) - 1n);
  return (expected) => {
    if (typeof expected !== 'string') return asNumber(expected);
    const fits = isExact ? expected.length === count : expected.length <= count;
    return fits ? undefined : `${isExact ? 'exactly' : 'up to'} ${plural(count, 'bit')}`;
  };
}

export function characterCount(most: number): Limit {
  return forText(
    (text) => text.length > most && [...text].length > most && `up to ${plural(most, 'character')}`,
  );
}

export function byteCount(count: number, isExact: boolean): Limit {
  return (expected) => {
    if (!types.isUint8Array(expected)) return undefined;
    const fits = isExact ? expected.length === count : expected.length <= count;
    return fits ? undefined : `${isExact ? 'exactly' : 'up to'} ${plural(count, 'byte')}`;
  };
}

export const unpadded: Limit = forText(
  (text) => text.endsWith(' ') && 'text that is read without spaces at its end',
);

export function noCharacter(pattern: RegExp, holds: string): Limit {
  return forText((text) => pattern.test(text) && holds);
}

export function oneOf(labels: readonly string[]): Limit {
  return (expected) => {
    const fits = (label: string): boolean =>
      types.isRegExp(expected) ? label.search(expected) >= 0 : label === expected;
    if (labels.some(fits)) return undefined;
    const guess = typeof expected === 'string' ? nearest(expected, labels) : undefined;
    return `one of ${show(labels)}${guess === undefined ? '' : ` (the nearest is ${quote(guess)})`}`;
  };
}

export function someOf(members: readonly string[]): Limit {
  return forText(
    (text) =>
      text !== '' &&
      text.split(',').some((member) => !members.includes(member)) &&
      `any of ${show(members)}, joined by commas`,
  );
}
