import { DatabaseReadError } from '../../errors.ts';
import {
  quoteName,
  whereClause,
  type Condition,
  type OnPiece,
  type RawRow,
  type Reader,
} from '../dialect.ts';
import type { Session } from '../session.ts';
import { NO_LIMIT, textLiteral } from './statements.ts';
import type { MysqlColumn } from './types.ts';

/**
 * A piece is one row, as one binary string: that is much cheaper for a driver than many fields,
 * and no character set conversion touches it. CONCAT_WS alone is ambiguous, as it skips NULL and
 * escapes nothing. So a field that may hold a comma follows its length, and one that may be NULL
 * follows a marker.
 */
export function mysqlReader(sql: string, columns: MysqlColumn[], largestPacket: number): Reader {
  function select(
    session: Session,
    conditions: readonly Condition[],
    onPiece: OnPiece,
  ): Promise<void> {
    const tests = conditions
      .filter(({ column }) => columns.find(({ name }) => name === column)!.isComparable)
      // Other text may not exist in the column's character set, and comparing it is an error.
      .filter(({ value }) => /^[\w @.-]+$/.test(String(value)))
      .map(({ column, value }) => {
        const literal = typeof value === 'string' ? textLiteral(value) : value;
        return `${quoteName(column, '`')} = ${literal}`;
      });
    const parts = partsOf(columns, largestPacket);
    const query = `SELECT ${parts.map((part, index) => `${part} AS p${index}`).join(', ')}
      FROM ${sql} ${whereClause(tests)} ${NO_LIMIT}`;
    let [piece, index] = ['', 0];
    return session.query(query, [], (text) => {
      const isJoined = index % 2 === 0;
      if (text === null && isJoined) throw malformed();
      if (text !== null) piece = index === 0 ? text : `${piece},${text}`;
      index = (index + 1) % parts.length;
      if (index === 0) onPiece(piece);
    });
  }

  return {
    encoding: 'latin1',
    scan: (session, sink) => select(session, [], sink.piece),
    select,
    parse: (pieces) => parseRows(pieces, columns),
  };
}

const MARKER_BYTES = 12;

/**
 * The server will not join more than `max_allowed_packet`. So a value that might not fit comes as a
 * field of its own, between two joined ones, and the client joins them to the same text.
 */
function partsOf(columns: MysqlColumn[], largestPacket: number): string[] {
  const parts: string[] = [];
  let joined: string[] = [];
  let room = largestPacket - MARKER_BYTES * (columns.length + 1);
  const join = (): string => `CONCAT_WS(CAST(',' AS BINARY), ${joined.join(', ')})`;
  for (const { sql, needsLength, isNullable, mostBytes } of columns) {
    if (needsLength) joined.push(`IFNULL(OCTET_LENGTH(${sql}), -1)`);
    else if (isNullable) joined.push(`ISNULL(${sql})`);
    if (mostBytes <= room || joined.length === 0) {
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
