import {
  bytesCell,
  NULL_CELL,
  textCell,
  type Cell,
  type ScalarKind,
  type ValueType,
} from '../../values/cell.ts';
import { parseArrays, type ArrayItem } from './array-literal.ts';

/** For each domain its base type, and for each array type its element type. */
export type DerivedTypes = Record<number, { of: number; isArray: boolean }>;

const CHAR = 1042;
const VARCHAR = 1043;
const TEXT = 25;

// The OIDs of built-in types never change.
const KINDS: Record<number, ScalarKind> = {
  16: 'boolean',
  17: 'bytes',
  20: 'integer',
  21: 'integer',
  23: 'integer',
  [TEXT]: 'text',
  26: 'integer',
  114: 'json',
  700: 'float32',
  701: 'float',
  [CHAR]: 'text',
  [VARCHAR]: 'text',
  1082: 'date',
  1083: 'time',
  1114: 'datetime',
  1184: 'instant',
  1560: 'bits',
  1562: 'bits',
  1700: 'decimal',
  2950: 'uuid',
  3802: 'json',
};

export interface PostgresType {
  type: ValueType;
  decode: (raw: string) => Cell;
  /** An array of it is known to be flat and separated by commas. */
  isPlain: boolean;
  /** The type that a value is bound as, if the server's `=` finds every row that we would match. */
  comparesAs?: 'int8' | 'text' | 'uuid';
}

const COMPARES_AS: Record<number, PostgresType['comparesAs']> = {
  20: 'int8',
  21: 'int8',
  23: 'int8',
  [TEXT]: 'text',
  [VARCHAR]: 'text',
  2950: 'uuid',
};

export function postgresType(oid: number, derived: DerivedTypes): PostgresType {
  const source = derived[oid];
  if (!source) {
    const kind = KINDS[oid] ?? 'text';
    const decode = oid === CHAR ? decodePadded : (raw: string): Cell => decodeScalar(raw, kind);
    return { type: { kind }, decode, isPlain: oid in KINDS, comparesAs: COMPARES_AS[oid] };
  }
  const inner = postgresType(source.of, derived);
  if (!source.isArray) return inner;
  return {
    type: { kind: 'array', element: inner.type },
    decode: (raw) => decodeArray(raw, inner.decode),
    isPlain: false,
  };
}

function decodeScalar(raw: string, kind: ScalarKind): Cell {
  if (kind === 'boolean') return textCell(raw === 't' ? '1' : '0', kind);
  if (kind === 'bytes') return bytesCell(Buffer.from(raw.slice(2), 'hex'));
  return textCell(raw, kind);
}

function decodePadded(raw: string): Cell {
  return { value: raw.replace(/(?<! ) +$/, ''), identity: raw };
}

function decodeArray(raw: string, decodeElement: (raw: string) => Cell): Cell {
  const decode = (item: ArrayItem): Cell => {
    if (!Array.isArray(item)) return item === null ? NULL_CELL : decodeElement(item);
    const cells = item.map(decode);
    return {
      value: cells.map((cell) => cell.value),
      identity: JSON.stringify(cells.map((cell) => cell.identity)),
    };
  };
  // An array that does not start at 1 has its bounds in front: `[0:1]={a,b}`.
  const start = raw.indexOf('{');
  const { value, identity } = decode(parseArrays(raw.slice(start))[0]!);
  return { value, identity: raw.slice(0, start) + identity };
}
