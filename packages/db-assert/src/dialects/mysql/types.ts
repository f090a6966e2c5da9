import { fromUtf8Bytes } from '../../drivers/fields.ts';
import { textCell, type Cell, type ScalarKind } from '../../values/cell.ts';
import { quoteName, type Column } from '../dialect.ts';
import { mysqlLimits, type Server } from './limits.ts';

export interface MysqlColumn extends Column {
  /** The expression that selects the exact value. Text is in UTF-8, whatever the column's character set. */
  sql: string;
  /** Its text could hold a comma. */
  needsLength: boolean;
  isNullable: boolean;
  /** At least the length of the longest text that `sql` can give. */
  mostBytes: number;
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
  server: Server;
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
  const { name, declared, definition, isNullable, charset, server } = facts;
  const declaredKind = KINDS.find(([pattern]) => pattern.test(declared))?.[1] ?? 'text';
  const kind = facts.isJson && declaredKind === 'text' ? 'json' : declaredKind;
  const needsLength = kind === 'text' || kind === 'json' || kind === 'bytes';
  return {
    name,
    definition,
    isNullable,
    type: {
      kind,
      limits: () => mysqlLimits(kind, declared, charset, server),
      isSet: declared.startsWith('set('),
      spelledAs: /^inet[46]$/.exec(declared)?.[0],
    },
    sql: exactValueSql(kind, facts),
    needsLength,
    mostBytes: needsLength ? mostBytesOf(declared) : LONGEST_NUMBER,
    isComparable: /^(\w*int|(var)?char|\w*text)\b/.test(declared),
    decode: (raw) => decode(raw, kind, declared),
  };
}

const LONGEST_NUMBER = 260;
const UTF8_BYTES = 4;

function mostBytesOf(declared: string): number {
  const length = /^(?:var)?(?:char|binary)\((\d+)/.exec(declared)?.[1];
  if (length) return UTF8_BYTES * Number(length);
  if (/^(enum|set)\(/.test(declared)) return UTF8_BYTES * declared.length;
  return /^(tiny)?(text|blob)$|^inet/.test(declared) ? UTF8_BYTES * 2 ** 16 : Infinity;
}

function exactValueSql(kind: ScalarKind, { name, declared, charset, server }: ColumnFacts): string {
  const column = quoteName(name, '`');
  switch (kind) {
    case 'float':
      // A DOUBLE(8,2) stores 1.14 as a neighbour of that number, but prints what was written.
      if (declared.includes(',')) return column;
      // MySQL 8 rounds a double's text to 22 characters, except in JSON.
      return server.isMariaDb ? `(${column} + 0e0)` : `CAST(${column} + 0e0 AS JSON)`;
    // A FLOAT prints only six digits.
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
      return { value: Buffer.from(raw, 'latin1'), identity: raw };
    case 'bits':
      return textCell(raw.padStart(Number(/\d+/.exec(declared)), '0'), kind);
    case 'instant':
      return textCell(instantText(raw), kind);
    case 'text':
      return { value: fromUtf8Bytes(raw), identity: raw };
    case 'json':
      return textCell(fromUtf8Bytes(raw), kind);
    default:
      return textCell(raw, kind);
  }
}

function instantText(epochSeconds: string): string {
  if (Number(epochSeconds) === 0) return '0000-00-00 00:00:00';
  const [seconds, fraction = '0'] = epochSeconds.split('.');
  return new Date(Number(seconds) * 1000).toISOString().replace('.000', `.${fraction}`);
}
