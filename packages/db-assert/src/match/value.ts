import { isThenable } from '@unflake/lib-input';
import { show } from '@unflake/lib-text';
import { types } from 'node:util';
import type { Value } from '../data.ts';
import { UsageError } from '../errors.ts';
import type { ValueType } from '../values/cell.ts';
import { canonicalNumber } from '../values/numbers.ts';
import { hasZone, normaliseTime } from '../values/time.ts';
import { hasOwn, isAsymmetric, isRecord } from './shape.ts';

const JSON_TYPE: ValueType = { kind: 'json' };

// Jasmine's matchers expect its helpers here, and Vitest's a list of custom testers.
const MATCHER_HELPERS = Object.assign([], {
  equals: (actual: Value, expected: unknown) =>
    isAsymmetric(actual)
      ? matchesValue(actual, expected as Value, JSON_TYPE)
      : matchesValue(expected, actual, JSON_TYPE),
  contains: (items: Value[], expected: unknown) =>
    items.some((item) => matchesValue(expected, item, JSON_TYPE)),
  pp: show,
});

export function isPattern(expected: unknown): boolean {
  return typeof expected === 'function' || types.isRegExp(expected) || isAsymmetric(expected);
}

/** Throws where a silent "no" would mislead: the user takes a document or bytes for text. */
export function matchesCell(expected: unknown, value: Value, type: ValueType): boolean {
  const seeksText =
    types.isRegExp(expected) ||
    (type.kind === 'json' && typeof expected === 'string' && /^\s*[[{]/.test(expected));
  if (seeksText && typeof value === 'object' && value !== null) {
    throw new UsageError(
      `${show(expected)} cannot be compared with ${show(value)}, which is not text. Expect the value itself, or use a predicate.`,
    );
  }
  const seeksJson = type.kind === 'json' && !isPattern(expected) && !types.isUint8Array(expected);
  if (seeksJson && expected !== null && Buffer.isBuffer(value)) {
    throw new UsageError(
      `${show(expected)} cannot be compared with bytes that this version of SQLite cannot read as JSON.`,
    );
  }
  return matchesValue(expected, value, type);
}

export function matchesValue(expected: unknown, value: Value, type: ValueType): boolean {
  if (isAsymmetric(expected)) return verdict(expected.asymmetricMatch(value, MATCHER_HELPERS));
  if (typeof expected === 'function') return verdict((expected as (v: Value) => unknown)(value));
  if (expected === null || value === null) return expected === value;
  if (types.isRegExp(expected)) {
    // Unlike test(), search() neither reads nor moves lastIndex.
    return typeof value !== 'object' && String(value).search(expected) >= 0;
  }
  if (types.isDate(expected)) return matchesDate(expected, value, type);
  if (types.isUint8Array(expected)) return Buffer.isBuffer(value) && value.equals(expected);
  if (Array.isArray(expected)) {
    if (!Array.isArray(value) || value.length !== expected.length) return false;
    return value.every((item, index) => matchesValue(expected[index], item, itemType(type, item)));
  }
  if (isRecord(expected)) return isRecord(value) && matchesMembers(expected, value);
  if (typeof expected === 'object' || typeof value === 'object') return false;
  return matchesScalar(expected as Scalar, value, type);
}

function verdict(answer: unknown): boolean {
  if (!isThenable(answer)) return Boolean(answer);
  answer.then(undefined, () => {});
  throw new UsageError('A predicate or matcher returned a promise. It must answer at once.');
}

/** The type of an array's item, which in an array of several dimensions is an array again. */
export function itemType(type: ValueType, item: unknown): ValueType {
  if (type.kind !== 'array') return type;
  return Array.isArray(item) ? type : type.element;
}

function matchesMembers(expected: Record<string, unknown>, value: Record<string, Value>): boolean {
  const keys = Object.keys(expected);
  return (
    keys.length === Object.keys(value).length &&
    keys.every((key) => hasOwn(value, key) && matchesValue(expected[key], value[key]!, JSON_TYPE))
  );
}

function matchesDate(expected: Date, value: Value, { kind }: ValueType): boolean {
  if (typeof value === 'string' && hasZone(value)) {
    return normaliseTime(value) === normaliseTime(expected.toISOString());
  }
  if (kind === 'instant' || kind === 'json') return false;
  throw new UsageError(
    `A Date cannot be compared with ${show(value)}, which names no time zone. Expect the stored value instead.`,
  );
}

type Scalar = string | number | bigint | boolean;

function matchesScalar(expected: Scalar, value: Scalar, type: ValueType): boolean {
  if (expected === value) return true;
  switch (type.kind) {
    case 'text':
      return type.isSet === true && membersOf(expected) === membersOf(value);
    case 'boolean':
    case 'integer':
    case 'decimal':
      return isSameNumber(expected, value);
    case 'float':
      return isSameFloat(expected, value, Number);
    case 'float32':
      return isSameFloat(expected, value, Math.fround);
    case 'bits':
      return typeof expected !== 'string' && isSameNumber(expected, BigInt(`0b0${value}`));
    case 'uuid':
      return String(expected).toLowerCase() === value;
    case 'time':
    case 'datetime':
    case 'instant':
      return normaliseTime(String(expected)) === value;
    case 'json':
      return isNumeric(expected) && isNumeric(value) && isSameExactly(expected, value);
    case 'any':
      return typeof expected !== 'string' && isNumeric(value) && isSameExactly(expected, value);
    default:
      return false;
  }
}

function membersOf(set: Scalar): string {
  return [...new Set(String(set).split(','))].sort().join();
}

/** Throws if a number may stand for this long integer, but has lost the digits that would tell. */
function isSameExactly(expected: Scalar, value: Scalar): boolean {
  if (isSameNumber(expected, value)) return true;
  if (typeof value !== 'bigint' || Number(value) !== expected) return false;
  throw new UsageError(
    `${show(expected)} cannot be compared with ${show(value)}, as a number that large is rounded. Use a bigint.`,
  );
}

function isNumeric(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint';
}

function isSameFloat(expected: Scalar, value: Scalar, round: (number: number) => number): boolean {
  if (String(expected) === String(value)) return true;
  if (typeof value !== 'number' || canonicalNumber(String(expected)) === undefined) return false;
  return round(Number(expected)) === round(value);
}

function isSameNumber(left: Scalar, right: Scalar): boolean {
  const [a, b] = [left, right].map((side) => {
    const text = String(typeof side === 'boolean' ? Number(side) : side);
    return canonicalNumber(text) ?? text;
  });
  return a === b;
}
