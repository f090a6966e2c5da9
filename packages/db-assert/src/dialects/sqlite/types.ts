import { fromUtf8Bytes } from '../../drivers/fields.ts';
import { textCell, type Cell, type ScalarKind } from '../../values/cell.ts';
import { forText, integerOf, notNaN, type Limit } from '../../values/limits.ts';
import { parseDecimal, plainDecimal, toInteger } from '../../values/numbers.ts';
import type { Column } from '../dialect.ts';

// After the first three, these follow SQLite's own rules for a column's affinity.
const KINDS: [RegExp, ScalarKind][] = [
  [/^BOOL/i, 'boolean'],
  [/^JSON/i, 'json'],
  [/^(DECIMAL|NUMERIC)/i, 'decimal'],
  [/INT/i, 'integer'],
  [/CHAR|CLOB|TEXT/i, 'text'],
  [/BLOB/i, 'bytes'],
  [/REAL|FLOA|DOUB/i, 'float'],
];

interface ColumnFacts {
  name: string;
  declared: string;
  definition: string;
  /** Whether the column is in an ordinary table, which converts what is stored in it. */
  isStored: boolean;
  isStrict: boolean;
}

export function sqliteColumn(facts: ColumnFacts): Column {
  const { name, declared, definition, isStrict } = facts;
  const kind = KINDS.find(([pattern]) => pattern.test(declared))?.[1] ?? 'any';
  const scale = Number(/,\s*(\d+)/.exec(declared)?.[1] ?? 0);
  return {
    name,
    definition,
    type: { kind, limits: () => limitsOf(kind, facts) },
    holdsAnything: !isStrict || kind === 'any',
    decode: (raw) => decode(raw, kind, scale),
  };
}

const numbersAreConverted: Limit = forText(
  (text) => parseDecimal(text.trim()) !== undefined && 'such text as a number',
);

function limitsOf(kind: ScalarKind, { declared, isStored, isStrict }: ColumnFacts): Limit[] {
  const hasNumericAffinity = kind === 'any' && declared !== '' && isStored && !isStrict;
  return [
    notNaN,
    ...(kind === 'integer' && isStrict ? [integerOf(64, true)] : []),
    ...(hasNumericAffinity ? [numbersAreConverted] : []),
  ];
}

/** A field is a JSON string, a blob literal or a number, so its text also tells its storage class. */
function decode(raw: string, kind: ScalarKind, scale: number): Cell {
  if (raw.startsWith('X')) return { value: Buffer.from(raw.slice(2, -1), 'hex'), identity: raw };
  if (raw.startsWith('"')) {
    const text = raw.includes('\\')
      ? (JSON.parse(fromUtf8Bytes(raw)) as string)
      : fromUtf8Bytes(raw.slice(1, -1));
    // Bytes that are not UTF-8 all decode to U+FFFD, so only the raw field tells them apart.
    if (kind === 'json' && !text.includes('\ufffd')) return textCell(text, kind);
    return { value: kind === 'json' ? textCell(text, kind).value : text, identity: `raw ${raw}` };
  }
  const isInteger = /^-?\d+$/.test(raw);
  if (kind === 'boolean' && isInteger) return textCell(raw, kind);
  const number = isInteger ? toInteger(raw) : Number(raw.replace('Inf', 'Infinity'));
  return {
    value: kind === 'decimal' ? plainDecimal(String(number), scale) : number,
    identity: raw,
  };
}
