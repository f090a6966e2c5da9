import { DatabaseReadError } from '../../errors.ts';
import { quoteName, whereClause, type Condition, type RawRow, type Reader } from '../dialect.ts';
import type { Session } from '../session.ts';
import { NO_LIMIT, textLiteral } from './statements.ts';
import type { MysqlColumn } from './types.ts';

const LARGE_BYTES = 2 ** 18;

/**
 * A row comes as one binary string: that is much cheaper for a driver than many fields,
 * and no character set conversion touches it. CONCAT_WS alone is ambiguous, as it skips NULL and
 * escapes nothing. So a field that may hold a comma follows its length, and one that may be NULL
 * follows a marker.
 */
export function mysqlReader(sql: string, columns: MysqlColumn[], largestPacket: number): Reader {
  function eachRow(
    session: Session,
    where: string,
    onRow: (texts: string[]) => void,
  ): Promise<void> {
    const parts = partsOf(columns, largestPacket);
    const query = `SELECT ${parts.map((part, index) => `${part} AS p${index}`).join(', ')}
      FROM ${sql} ${where} ${NO_LIMIT}`;
    let texts: string[] = [];
    let index = 0;
    return session.query(query, [], (text) => {
      const isJoined = index % 2 === 0;
      if (text === null && isJoined) throw malformed();
      if (index === 0) texts = [text!];
      else if (text !== null) texts.push(',', text);
      index = (index + 1) % parts.length;
      if (index === 0) onRow(texts);
    });
  }

  return {
    encoding: 'latin1',
    scan: (session, sink) =>
      eachRow(session, '', (texts) => {
        if (texts.length === 1) sink.piece(texts[0]!);
        else if (texts.some(({ length }) => length > LARGE_BYTES)) sink.alone(texts);
        else sink.piece(texts.join(''));
      }),
    select: (session, conditions, onPiece) =>
      eachRow(session, whereClause(testsOf(conditions, columns)), (texts) =>
        onPiece(texts.join('')),
      ),
    parse: (pieces) => parseRows(pieces, columns),
  };
}

function testsOf(conditions: readonly Condition[], columns: MysqlColumn[]): string[] {
  return (
    conditions
      .filter(({ column }) => columns.find(({ name }) => name === column)!.isComparable)
      // Other text may not exist in the column's character set, and comparing it is an error.
      .filter(({ value }) => /^[\w @.-]+$/.test(String(value)))
      .map(({ column, value }) => {
        const literal = typeof value === 'string' ? textLiteral(value) : value;
        return `${quoteName(column, '`')} = ${literal}`;
      })
  );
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
