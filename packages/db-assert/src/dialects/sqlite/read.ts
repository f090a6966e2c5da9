import { endOfString } from '../../values/json.ts';
import {
  countSql,
  filterTests,
  quoteName,
  rowsFromColumns,
  whereClause,
  type Column,
  type Filter,
  type RawRow,
  type Reader,
} from '../dialect.ts';
import { answerTo } from '../session.ts';
import { LARGE_ROW, parseLargeRow, type Field } from './large-rows.ts';
import { textLiteral } from './statements.ts';

export interface Relation {
  sql: string;
  columns: Column[];
  hasRowid: boolean;
  /** A column of a view may hold values of any type, whatever it declares. */
  isView: boolean;
  isUtf8: boolean;
  /** SQLite's minor version, such as 45 for 3.45. */
  release: number;
}

const FIRST_WITH_OCTET_LENGTH = 43;
const FIRST_WITH_JSONB = 45;
const LARGE_BYTES = 2 ** 18;
// A CASE with more branches than this is slow to prepare.
const MOST_LARGE_ROW_FIELDS = 1000;

export function sqliteReader(relation: Relation): Reader {
  const { sql, columns, isView } = relation;
  return {
    encoding: 'latin1',
    canTest: () => !isView,
    select: (session, conditions, onPiece) =>
      session.query(rowsSql(relation, isView ? undefined : [conditions]), [], (text) =>
        onPiece(text!),
      ),
    count: async (session, most) => Number(await answerTo(session, countSql(sql, 'text', most))),
    parse: (pieces) =>
      pieces.startsWith(LARGE_ROW)
        ? [parseLargeRow(pieces)]
        : rowsFromColumns(columns.length, parseLines(pieces)),
  };
}

/** A piece is one line for each column, with that column's fields separated by commas. */
export function pieceSql(relation: Relation, toLine: (field: string) => string): string {
  const { columns, isUtf8, release } = relation;
  const lines = columns.map((column) => `${toLine(fieldSql(column, release))} || '\n'`);
  // As bytes, because a driver would replace text that is not valid UTF-8.
  return isUtf8 ? `CAST(${concatenate(lines)} AS BLOB)` : concatenate(lines);
}

/** A query with one piece for each row. */
export function rowsSql(relation: Relation, filter?: Filter): string {
  const tests = filterTests(filter, ({ column, values }) => {
    const literals = values.map((value) =>
      typeof value === 'string' ? textLiteral(value) : value,
    );
    return `t.${quoteName(column, '"')} IN (${literals.join(', ')})`;
  });
  const piece = pieceSql(relation, (field) => field);
  return `SELECT ${piece} AS piece FROM ${relation.sql} t ${whereClause(tests)}`;
}

export function largeRowFields({ columns, isView, isUtf8, release }: Relation): Field[] {
  if (isView || !isUtf8 || columns.length > MOST_LARGE_ROW_FIELDS) return [];
  return columns.map((each) => {
    const column = `t.${quoteName(each.name, '"')}`;
    const size =
      release >= FIRST_WITH_OCTET_LENGTH
        ? `octet_length(${column})`
        : `length(CAST(${column} AS BLOB))`;
    // Only SQLite can turn its JSONB into text.
    const isRaw = each.type.kind === 'json' ? `typeof(${column}) = 'text' AND ` : '';
    const isUnbounded = /^(\w*(TEXT|LOB)|JSONB?)\b/i.test(each.definition);
    return {
      column,
      quoted: fieldSql(each, release),
      isLarge: isUnbounded ? `${isRaw}${size} > ${LARGE_BYTES}` : undefined,
    };
  });
}

/** Blobs may be large, so a table with them is read a row at a time. */
export function rowidForRanges({ hasRowid, columns }: Relation): string | undefined {
  if (!hasRowid || columns.some(({ type }) => type.kind === 'bytes')) return undefined;
  const taken = columns.map(({ name }) => name.toLowerCase());
  return ['rowid', '_rowid_', 'oid'].find((name) => !taken.includes(name));
}

function fieldSql({ name, type }: Column, release: number): string {
  const hasJsonb = release >= FIRST_WITH_JSONB;
  // Qualified, because SQLite reads an unknown quoted name on its own as a string.
  const column = `t.${quoteName(name, '"')}`;
  // quote() stops at a NUL character. Concatenating makes json_quote() quote generated JSON too.
  const text = `WHEN 'text' THEN json_quote(${column} || '')`;
  // The flags accept a blob of JSON text, or one of JSONB.
  const jsonb = `WHEN 'blob' THEN iif(json_valid(${column}, 9), json_quote(json(${column}) || ''), quote(${column}))`;
  return `CASE typeof(${column}) ${text} ${hasJsonb && type.kind === 'json' ? jsonb : ''} ELSE quote(${column}) END`;
}

/** Joins the parts as a balanced tree, because SQLite limits the depth of an expression. */
function concatenate(parts: string[]): string {
  if (parts.length <= 2) return `(${parts.join(' || ')})`;
  const middle = parts.length >> 1;
  return `(${concatenate(parts.slice(0, middle))} || ${concatenate(parts.slice(middle))})`;
}

function parseLines(text: string): RawRow[] {
  const lines: RawRow[] = [];
  // A line break inside text is escaped.
  for (const line of text.slice(0, -1).split('\n')) {
    const fields: RawRow = [];
    for (let start = 0, end; start < line.length; start = end + 1) {
      end = line[start] === '"' ? endOfString(line, start) : line.indexOf(',', start);
      if (end < 0) end = line.length;
      const field = line.slice(start, end);
      fields.push(field === 'NULL' ? null : field);
    }
    lines.push(fields);
  }
  return lines;
}
