import type { Value } from '../data.ts';
import { readJson } from './json.ts';
import type { Limit } from './limits.ts';
import { shortestFloat32, toInteger } from './numbers.ts';
import { normaliseTime } from './time.ts';

export type ScalarKind =
  | 'integer'
  | 'decimal'
  | 'float'
  | 'float32'
  | 'boolean'
  | 'bits'
  | 'text'
  | 'uuid'
  | 'date'
  | 'time'
  | 'datetime'
  | 'instant'
  | 'json'
  | 'bytes'
  /** A SQLite column whose declared type says nothing of its values. */
  | 'any';

export interface ScalarType {
  kind: ScalarKind;
  /** The column's further limits, such as its range. They are built only when a value is checked. */
  limits?: () => Limit[];
  /** The SQL type, if only the server knows how its values are written. */
  spelledAs?: string;
  /** MySQL's SET: labels joined by commas, whose order means nothing. */
  isSet?: boolean;
}

export type ValueType = ScalarType | { kind: 'array'; element: ValueType };

export interface Cell {
  value: Value;
  /** Equal exactly when the stored values are. `value` can lose a difference; this cannot. */
  identity: string | null;
}

export const NULL_CELL: Cell = { value: null, identity: null };

/** Reads a value in the text form that the engines share. */
export function textCell(text: string, kind: ScalarKind): Cell {
  if (kind === 'json') return readJson(text) ?? { value: text, identity: `invalid ${text}` };
  const value = valueOf(text, kind);
  return { value, identity: typeof value === 'string' ? value : text };
}

function valueOf(text: string, kind: ScalarKind): Value {
  switch (kind) {
    case 'integer':
      return toInteger(text);
    case 'boolean':
      return text === '0' || text === '1' ? text === '1' : toInteger(text);
    case 'decimal':
      return text.startsWith('0') ? text.replace(/^0+(?=\d)/, '') : text;
    case 'float':
      return Number(text);
    case 'float32':
      return shortestFloat32(Number(text));
    case 'time':
    case 'datetime':
    case 'instant':
      return normaliseTime(text);
    default:
      return text;
  }
}
