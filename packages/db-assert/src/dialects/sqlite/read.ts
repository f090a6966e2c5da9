import { endOfString } from '../../values/json.ts';
import {
  quoteName,
  rowsFromColumns,
  whereClause,
  type Column,
  type Condition,
  type OnPiece,
  type RawRow,
  type Reader,
} from '../dialect.ts';
import type { Session } from '../session.ts';
import {
  hasLargeValues,
  LARGE_ROW,
  parseLargeRow,
  scanLargeRows,
  type Field,
} from './large-rows.ts';
import { textLiteral } from './statements.ts';

interface Relation {
  sql: string;
  columns: Column[];
  hasRowid: boolean;
  /** A column of a view may hold values of any type, whatever it declares. */
  isView: boolean;
  isUtf8: boolean;
  /** The x of version 3.x. */
  release: number;
}

const FIRST_WITH_OCTET_LENGTH = 43;
const FIRST_WITH_JSONB = 45;
const LARGE_BYTES = 2 ** 18;
// A result may have 2,000 columns, and a large row needs two for each field.
const MOST_LARGE_ROW_FIELDS = 1000;

/** A piece is one line for each column, with that column's fields separated by commas. */
export function sqliteReader(relation: Relation): Reader {
  const { sql, columns, isUtf8, release } = relation;
  const hasJsonb = release >= FIRST_WITH_JSONB;

  function pieceSql(toLine: (field: string) => string): string {
    const piece = concatenate(
      columns.map((column) => `${toLine(fieldSql(column, hasJsonb))} || char(10)`),
    );
    // As bytes, because a driver would replace text that is not valid UTF-8.
    return isUtf8 ? `CAST(${piece} AS BLOB)` : piece;
  }

  function select(
    session: Session,
    conditions: readonly Condition[],
    onPiece: OnPiece,
  ): Promise<void> {
    const usable = relation.isView ? [] : conditions;
    const tests = usable.map(
      ({ column, value }) =>
        `t.${quoteName(column, '"')} = ${typeof value === 'string' ? textLiteral(value) : value}`,
    );
    return session.query(
      `SELECT ${pieceSql((field) => field)} AS piece FROM ${sql} t ${whereClause(tests)}`,
      [],
      (text) => onPiece(text!),
    );
  }

  function scanRanges(session: Session, rowid: string, onPiece: OnPiece): Promise<void> {
    const query = `
      WITH RECURSIVE ranges(first) AS (
        SELECT min(${rowid}) FROM ${sql}
        UNION ALL
        SELECT (SELECT min(t.${rowid}) FROM ${sql} t WHERE t.${rowid} > (ranges.first | 255))
        FROM ranges WHERE ranges.first IS NOT NULL)
      SELECT (
        SELECT ${pieceSql((field) => `group_concat(${field})`)} FROM ${sql} t
        WHERE t.${rowid} BETWEEN ranges.first AND (ranges.first | 255)) AS piece
      FROM ranges WHERE ranges.first IS NOT NULL`;
    return session.query(query, [], (text) => onPiece(text!));
  }

  const rowid = rowidForRanges(relation);
  return {
    encoding: 'latin1',
    async scan(session, sink) {
      const fields = largeRowFields(relation, hasJsonb);
      if (await hasLargeValues(session, sql, fields))
        return scanLargeRows(session, sql, fields, sink);
      return rowid ? scanRanges(session, rowid, sink.piece) : select(session, [], sink.piece);
    },
    select,
    parse: (pieces) =>
      pieces.startsWith(LARGE_ROW)
        ? [parseLargeRow(pieces)]
        : rowsFromColumns(columns.length, parseLines(pieces)),
  };
}

function largeRowFields(
  { columns, isView, isUtf8, release }: Relation,
  hasJsonb: boolean,
): Field[] {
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
      quoted: fieldSql(each, hasJsonb),
      isLarge: isUnbounded ? `${isRaw}${size} > ${LARGE_BYTES}` : undefined,
    };
  });
}

/** Blobs may be large, so a table with them is read a row at a time. */
function rowidForRanges({ hasRowid, columns }: Relation): string | undefined {
  if (!hasRowid || columns.some(({ type }) => type.kind === 'bytes')) return undefined;
  const taken = columns.map(({ name }) => name.toLowerCase());
  return ['rowid', '_rowid_', 'oid'].find((name) => !taken.includes(name));
}

function fieldSql({ name, type }: Column, hasJsonb: boolean): string {
  // Qualified, because SQLite reads an unknown quoted name on its own as a string.
  const column = `t.${quoteName(name, '"')}`;
  // quote() stops at a NUL character. Concatenating makes json_quote() quote generated JSON too.
  const text = `WHEN 'text' THEN json_quote(${column} || '')`;
  // The flags accept a blob of JSON text, or one of JSONB.
  const jsonb = `WHEN 'blob' THEN iif(json_valid(${column}, 9), json_quote(json(${column}) || ''), quote(${column}))`;
  return `CASE typeof(${column}) ${text} ${hasJsonb && type.kind === 'json' ? jsonb : ''} ELSE quote(${column}) END`;
}

/** In halves, because SQLite limits the depth of an expression. */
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
