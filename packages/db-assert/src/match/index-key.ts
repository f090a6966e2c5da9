// A value's key is the same for an expected value and every stored one that it matches. Values that
// do not match may share one too.
import { types } from 'node:util';
import type { ValueType } from '../values/cell.ts';
import { canonicalNumber } from '../values/numbers.ts';
import { normaliseTime } from '../values/time.ts';
import { isRecord } from './shape.ts';
import { itemType } from './value.ts';

/** Undefined for a pattern, or for anything else that may match values of different keys. */
export function indexKey(value: unknown, type: ValueType): string | undefined {
  if (value === null) return 'null';
  if (types.isUint8Array(value)) return `${value.length} ${value.subarray(0, 32).join()}`;
  if (types.isDate(value))
    return type.kind === 'instant' ? normaliseTime(value.toISOString()) : undefined;
  if (Array.isArray(value))
    return joined(value.map((item) => indexKey(item, itemType(type, item))));
  if (isRecord(value)) {
    return joined(
      Object.keys(value)
        .sort()
        .map((name) => indexKey(value[name], type)),
    );
  }
  if (typeof value === 'object' || typeof value === 'function') return undefined;
  return scalarKey(String(typeof value === 'boolean' ? Number(value) : (value as string)), type);
}

function joined(keys: (string | undefined)[]): string | undefined {
  return keys.includes(undefined) ? undefined : keys.join();
}

function scalarKey(text: string, type: ValueType): string | undefined {
  switch (type.kind) {
    case 'text':
      return type.isSet ? undefined : text;
    case 'bits':
      return undefined;
    case 'uuid':
      return text.toLowerCase();
    case 'time':
    case 'datetime':
    case 'instant':
      return normaliseTime(text);
    case 'float':
    case 'float32':
      return String(type.kind === 'float' ? Number(text) : Math.fround(Number(text)));
    default:
      return canonicalNumber(text) ?? text;
  }
}
