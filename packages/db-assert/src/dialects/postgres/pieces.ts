import type { ValueType } from '../../values/cell.ts';
import { quoteName, rowsFromColumns, type RawRow } from '../dialect.ts';
import { parseArrays } from './array-literal.ts';
import type { PostgresType } from './types.ts';

export type PostgresColumn = PostgresType & { name: string; number: number; definition: string };

export interface Relation {
  oid: number;
  sql: string;
  kind: string;
  columns: PostgresColumn[];
  /** It can be fingerprinted by its row versions. */
  byVersions: boolean;
  /** Changes whenever the same stored rows could read differently. */
  layout: string;
}

type ToLiteral = (field: string, type: ValueType) => string;

export const oneRow: ToLiteral = (field) => `ARRAY[${field}]::text`;

// These never need quotes, and joining them is much faster than printing an array.
const BARE_KINDS = 'integer decimal float float32 date datetime instant uuid'.split(' ');

export const manyRows: ToLiteral = (field, { kind }) =>
  BARE_KINDS.includes(kind)
    ? `'{' || string_agg(coalesce(${field}::text, 'NULL'), ',') || '}'`
    : `array_agg(${field})::text`;

const fieldOf = ({ name }: PostgresColumn): string => `t.${quoteName(name, '"')}`;

// IS NULL would also be true of a composite whose fields are all null.
const unlessNull = (field: string, text: string): string =>
  `CASE num_nulls(${field}) WHEN 0 THEN ${text} END`;

/** A piece is one array literal for each column. */
export function pieceSql(columns: PostgresColumn[], toLiteral: ToLiteral): string {
  if (columns.length === 0) return toLiteral('0', { kind: 'integer' });
  const literals = columns.map((column) => {
    const field = fieldOf(column);
    return toLiteral(column.isPlain ? field : unlessNull(field, `concat(${field})`), column.type);
  });
  return `array_to_string(ARRAY[${literals.join(', ')}], '')`;
}

/** PostgreSQL's text cannot hold it, so a row of large values can follow it without any escapes. */
export const SEPARATOR = '\0';

/** One field of such a row: `v` and its text, or `n` for NULL. */
export function markedFieldSql(column: PostgresColumn): string {
  const field = fieldOf(column);
  const text = column.comparesAs === 'text' ? `'v' || ${field}` : `concat('v', ${field})`;
  return `coalesce(${unlessNull(field, text)}, 'n')`;
}

export function parsePieces(text: string, width: number): RawRow[] {
  if (!text.startsWith(SEPARATOR))
    return rowsFromColumns(width || 1, parseArrays(text) as RawRow[]);
  const fields = text.slice(1).split(SEPARATOR);
  return [fields.map((field) => (field === 'n' ? null : field.slice(1)))];
}
