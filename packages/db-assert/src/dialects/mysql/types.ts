import { fromUtf8Bytes } from '../../drivers/driver.ts';
import { bytesCell, textCell, type Cell, type ScalarKind } from '../../values/cell.ts';
import { quoteName, type Column } from '../dialect.ts';

export interface MysqlColumn extends Column {
  /** Gives the exact value. Text is in UTF-8, whatever the column's character set. */
  sql: string;
  /** Its text could hold a comma. */
  needsLength: boolean;
  isNullable: boolean;
  /** The server's `=` finds every row that we would match. */
  isComparable: boolean;
}

export interface ColumnFacts {
  name: string;
  /** Such as `int(10) unsigned`. */
  declared: string;
  charset: string | null;
  isNullable: boolean;
  isJson: boolean;
  definition: string;
}

const KINDS: [RegExp, ScalarKind][] = [
  [/^tinyint\(1\)$/, 'boolean'],
  [/^((tiny|small|medium|big)?int|year)\b/, 'integer'],
  [/^decimal/, 'decimal'],
  [/^float/, 'float32'],
  [/^double/, 'float'],
  [/^bit/, 'bits'],
  [/^datetime/, 'datetime'],
  [/^timestamp/, 'instant'],
  [/^date/, 'date'],
  [/^time/, 'time'],
  [/^uuid/, 'uuid'],
  [/^json/, 'json'],
  [/^\w*(binary|blob|vector|geom|point|linestring|polygon)/, 'bytes'],
];

export function mysqlColumn(facts: ColumnFacts): MysqlColumn {
  const { name, declared, definition, isNullable } = facts;
  const declaredKind = KINDS.find(([pattern]) => pattern.test(declared))?.[1] ?? 'text';
  const kind = facts.isJson && declaredKind === 'text' ? 'json' : declaredKind;
  return {
    name,
    definition,
    isNullable,
    type: { kind },
    sql: exactValueSql(kind, facts),
    needsLength: kind === 'text' || kind === 'json' || kind === 'bytes',
    isComparable: /^(\w*int|varchar|\w*text)\b/.test(declared),
    decode: (raw) => decode(raw, kind, declared),
  };
}

function exactValueSql(kind: ScalarKind, { name, charset }: ColumnFacts): string {
  const column = quoteName(name, '`');
  switch (kind) {
    // A FLOAT prints only six digits.
    case 'float':
    case 'float32':
      return `(${column} + 0e0)`;
    case 'bits':
      return `BIN(${column} + 0)`;
    // Its text is in the session's zone, where an hour repeats each autumn.
    case 'instant':
      return `UNIX_TIMESTAMP(${column})`;
    case 'text':
    case 'json':
    case 'uuid':
      return charset?.startsWith('utf8') ? column : `CONVERT(${column} USING utf8mb4)`;
    default:
      return column;
  }
}

function decode(raw: string, kind: ScalarKind, declared: string): Cell {
  switch (kind) {
    case 'bytes':
      return bytesCell(Buffer.from(raw, 'latin1'));
    case 'bits':
      return textCell(raw.padStart(Number(/\d+/.exec(declared)), '0'), kind);
    case 'instant':
      return textCell(instantText(raw), kind);
    case 'text':
      return { value: fromUtf8Bytes(raw), identity: raw };
    default:
      return textCell(fromUtf8Bytes(raw), kind);
  }
}

function instantText(epochSeconds: string): string {
  if (Number(epochSeconds) === 0) return '0000-00-00 00:00:00';
  const [seconds, fraction = '0'] = epochSeconds.split('.');
  return new Date(Number(seconds) * 1000).toISOString().replace('.000', `.${fraction}`);
}
