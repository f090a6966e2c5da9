import { types } from 'node:util';
import type { Column } from '../dialects/dialect.ts';
import type { ValueType } from '../values/cell.ts';
import { canonicalNumber } from '../values/numbers.ts';
import { hasZone } from '../values/time.ts';
import { isRecord } from './shape.ts';
import { isPattern, itemType } from './value.ts';

/**
 * What the column holds, if the expected value could never match it, or only by a guess.
 * Left to match nothing, such a value would make `expectNoRow` pass and a scope empty.
 */
export function misfit(
  expected: unknown,
  { type, holdsAnything }: Pick<Column, 'type' | 'holdsAnything'>,
): string | undefined {
  if (types.isRegExp(expected)) {
    const isNeverText = !holdsAnything && (type.kind === 'bytes' || type.kind === 'array');
    return isNeverText ? rule(expected, type)[1] : beyondLimits(expected, type);
  }
  if (expected === null || isPattern(expected)) return undefined;
  if (typeof expected === 'string' && type.kind !== 'json' && LONE_SURROGATE.test(expected)) {
    return 'well-formed text, without half of a surrogate pair';
  }
  if (holdsAnything && (typeof expected === 'string' || types.isUint8Array(expected))) {
    return beyondLimits(expected, type);
  }
  // SQLite keeps times in text columns. Each value shows whether it names its zone.
  if (holdsAnything && type.kind === 'text' && types.isDate(expected)) return undefined;
  if (type.kind === 'array' && Array.isArray(expected)) {
    return expected.map((item) => misfit(item, { type: itemType(type, item) })).find(Boolean);
  }
  const [fits, holds] = rule(expected, type);
  return fits ? beyondLimits(expected, type) : holds;
}

const LONE_SURROGATE = /[\ud800-\udfff]/u;

function beyondLimits(expected: unknown, type: ValueType): string | undefined {
  const limits = type.kind === 'array' ? [] : (type.limits?.() ?? []);
  return limits.map((limit) => limit(expected)).find(Boolean);
}

function isJson(expected: unknown): boolean {
  if (typeof expected === 'number') return Number.isFinite(expected);
  if (Array.isArray(expected)) return Array.from(expected).every(isJson);
  if (isRecord(expected)) return Object.values(expected).every(isJson);
  if (typeof expected !== 'object') return expected !== undefined;
  return expected === null || isPattern(expected) || types.isDate(expected);
}

function rule(expected: unknown, { kind }: ValueType): [fits: boolean, holds: string] {
  const text = typeof expected === 'string' ? expected : undefined;
  const isNumber =
    typeof expected === 'number' ||
    typeof expected === 'bigint' ||
    (text !== undefined &&
      (canonicalNumber(text) !== undefined || /^(NaN|-?Infinity)$/.test(text)));
  const isRounded = Number.isInteger(expected) && !Number.isSafeInteger(expected);
  const isWhole = isNumber && !isRounded && /e\d/.test(canonicalNumber(String(expected)) ?? '');
  const isBoolean = typeof expected === 'boolean';

  switch (kind) {
    case 'integer':
      return [isWhole || isBoolean, 'integers (beyond 2^53, use a bigint)'];
    case 'boolean':
      return [isWhole || isBoolean, 'booleans'];
    case 'decimal':
      return [isNumber && !isRounded, 'decimals (for more digits than a number has, use text)'];
    case 'float':
    case 'float32':
      return [isNumber, 'numbers'];
    case 'bits':
      return [text === undefined ? isWhole || isBoolean : /^[01]*$/.test(text), 'bits, as "0101"'];
    case 'uuid':
      return [UUID.test(text ?? ''), 'UUIDs'];
    case 'date':
      return [DATE.test(text ?? ''), 'dates, as "2024-01-31"'];
    case 'time':
      return [/^-?\d{2,}(:[0-5]\d){2}(\.\d+)?$/.test(text ?? ''), 'times of day, as "09:30:00"'];
    case 'datetime':
      return [isTime(text, false), 'times without a zone, as "2024-01-31 09:30:00"'];
    case 'instant':
      return [
        types.isDate(expected) || isTime(text, true),
        'instants, as a Date or "2024-01-31 09:30:00Z"',
      ];
    case 'text':
      return [text !== undefined, 'text'];
    case 'bytes':
      return [types.isUint8Array(expected), 'bytes, as a Buffer'];
    case 'array':
      return [false, 'arrays'];
    case 'json':
      return [isJson(expected), 'JSON'];
    case 'any':
      return [typeof expected !== 'object' || types.isDate(expected), 'numbers, text or bytes'];
  }
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
// MariaDB can store a month or a day of zero, and 30 February, though not as an instant.
const DATE = /^(\d{4,}-(0\d|1[0-2])-([0-2]\d|3[01])( BC)?|-?infinity)$/;
const CLOCK = /^([01]\d|2[0-3]):[0-5]\d(?!:[6-9])/;
const UNUSUAL_TIME = /^-?infinity$|^0000-00-00 00:00:00(\.0+)?$/;
// Times before year 1 or after 9999 stay as PostgreSQL writes them.
const FAR_TIME = /^(?=\d{5}|.* BC$)\d+-\d\d-\d\d \d\d:\d\d:\d\d(\.\d*[1-9])?(\+00)?( BC)?$/;

function isTime(text: string | undefined, zoned: boolean): boolean {
  if (text === undefined) return false;
  if (UNUSUAL_TIME.test(text)) return true;
  if (FAR_TIME.test(text)) return /\+00( BC)?$/.test(text) === zoned;
  const date = text.slice(0, 10);
  const isDate = zoned ? new Date(date).toJSON()?.startsWith(date) : DATE.test(date);
  return hasZone(text) === zoned && isDate === true && CLOCK.test(text.slice(11));
}
