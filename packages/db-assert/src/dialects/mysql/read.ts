// A row comes as one binary string: that is much cheaper for a driver than many fields, and no
// character set conversion touches it. CONCAT_WS alone is ambiguous, as it skips NULL and escapes
// nothing. So a field that may hold a comma follows its length, and one that may be NULL follows a
// marker.
import type { OnField } from '../../drivers/driver.ts';
import { DatabaseReadError } from '../../errors.ts';
import {
  countSql,
  filterTests,
  quoteName,
  whereClause,
  type Condition,
  type Filter,
  type RawRow,
  type Reader,
} from '../dialect.ts';
import { answerTo } from '../session.ts';
import { NO_LIMIT, textLiteral, withShortLockWait } from './statements.ts';
import type { MysqlColumn } from './types.ts';

export interface Relation {
  sql: string;
  columns: MysqlColumn[];
  /** The server's last estimate of a stored table's size, which may be far too low. */
  bytes?: number;
}

export function mysqlReader({ sql, columns }: Relation, largestPacket: number): Reader {
  const canTest = ({ column, values }: Condition): boolean =>
    columns.find(({ name }) => name === column)?.isComparable === true &&
    // Other text may not exist in the column's character set, and comparing it is an error.
    values.every((value) => /^[\w @.-]+$/.test(String(value)));
  return {
    encoding: 'latin1',
    canTest,
    select(session, conditions, onPiece) {
      const fields = fieldsSql(columns, largestPacket);
      const list = fields.map((field, index) => `${field} AS p${index}`).join(', ');
      const query = `SELECT ${list} FROM ${sql} ${whereSql([conditions.filter(canTest)])} ${NO_LIMIT}`;
      const onField = rowJoiner(fields.length, (texts) => onPiece(texts.join('')));
      return session.query(withShortLockWait(query), [], onField);
    },
    count: async (session, most) =>
      Number(await answerTo(session, withShortLockWait(countSql(sql, 'CHAR(20)', most)))),
    parse: (pieces) => parseRows(pieces, columns),
  };
}

export function whereSql(filter: Filter | undefined): string {
  return whereClause(
    filterTests(filter, ({ column, values }) => {
      const literals = values.map((value) =>
        typeof value === 'string' ? textLiteral(value) : value,
      );
      return `${quoteName(column, '`')} IN (${literals.join(', ')})`;
    }),
  );
}

/** Gathers the fields of `fieldsSql` into texts that, when joined, are the row as one string. */
export function rowJoiner(width: number, onRow: (texts: string[]) => void): OnField {
  let texts: string[] = [];
  let index = 0;
  return (text) => {
    const isJoined = index % 2 === 0;
    if (text === null && isJoined) throw malformed();
    if (index === 0) texts = [text!];
    else if (text !== null) texts.push(',', text);
    index = (index + 1) % width;
    if (index === 0) onRow(texts);
  };
}

const MARKER_BYTES = 12;

/**
 * The server will not join more than `max_allowed_packet`. So a value that might not fit comes as a
 * field of its own, between two joined ones, and the client joins them to the same text.
 */
export function fieldsSql(columns: MysqlColumn[], largestPacket: number): string[] {
  const parts: string[] = [];
  let joined: string[] = [];
  let room = largestPacket - MARKER_BYTES * (columns.length + 1);
  const join = (): string => `CONCAT_WS(CAST(',' AS BINARY), ${joined.join(', ')})`;
  for (const { sql, needsLength, isNullable, mostBytes } of columns) {
    if (needsLength) joined.push(`IFNULL(OCTET_LENGTH(${sql}), -1)`);
    else if (isNullable) joined.push(`ISNULL(${sql})`);
    if (largestPacket === Infinity || mostBytes <= room || joined.length === 0) {
      joined.push(sql);
      room -= mostBytes;
    } else {
      parts.push(join(), `CONVERT(${sql} USING binary)`);
      joined = [];
    }
  }
  joined.push(`';'`);
  return [...parts, join()];
}

function malformed(): DatabaseReadError {
  return new DatabaseReadError('The server sent a malformed row.');
}

function parseRows(text: string, columns: MysqlColumn[]): RawRow[] {
  let position = 0;
  const take = (end = text.indexOf(',', position)): string => {
    const field = text.slice(position, end);
    position = end + 1;
    return field;
  };
  const field = ({ needsLength, isNullable }: MysqlColumn): string | null => {
    if (!needsLength) return isNullable && take() === '1' ? null : take();
    const length = Number(take());
    return length < 0 ? null : take(position + length);
  };
  const rows: RawRow[] = [];
  while (position < text.length) {
    const start = position;
    rows.push(columns.map(field));
    if (!(position > start) || text[position++] !== ';') throw malformed();
  }
  return rows;
}
