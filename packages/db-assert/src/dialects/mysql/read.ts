import type { Session } from '../../drivers/driver.ts';
import { DatabaseReadError } from '../../errors.ts';
import {
  quoteName,
  whereClause,
  type Condition,
  type OnPiece,
  type RawRow,
  type Table,
} from '../dialect.ts';
import type { MysqlColumn } from './types.ts';

/** Overrides `sql_select_limit`, which would cut a result short without a word. */
export const NO_LIMIT = 'LIMIT 18446744073709551615';

/**
 * These drivers bind by escaping in the client, which `NO_BACKSLASH_ESCAPES`, `queryFormat` or a
 * `?` in a name can defeat. In hexadecimal, a value cannot be anything but a value.
 */
export function textLiteral(text: string): string {
  return `_utf8mb4 X'${Buffer.from(text).toString('hex')}'`;
}

/**
 * A piece is one row, as one binary string: that is much cheaper for a driver than many fields,
 * and no character set conversion touches it. CONCAT_WS alone is ambiguous, as it skips NULL and
 * escapes nothing. So a field that may hold a comma follows its length, and one that may be NULL
 * follows a marker.
 */
export function mysqlReader(
  sql: string,
  columns: MysqlColumn[],
): Pick<Table, 'scan' | 'select' | 'parse'> {
  const fields = columns.map(({ sql, needsLength, isNullable }) => {
    if (needsLength) return `IFNULL(OCTET_LENGTH(${sql}), -1), ${sql}`;
    return isNullable ? `ISNULL(${sql}), ${sql}` : sql;
  });
  const row = `CONCAT_WS(CAST(',' AS BINARY), ${fields.join(', ')}, ';')`;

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
    return session.query(
      `SELECT ${row} FROM ${sql} ${whereClause(tests)} ${NO_LIMIT}`,
      [],
      (text) => {
        if (text !== null) return onPiece(text);
        throw new DatabaseReadError(
          `A row of ${sql} is larger than the server's max_allowed_packet.`,
        );
      },
    );
  }

  return {
    scan: (session, sink) => select(session, [], sink.piece),
    select,
    parse: (pieces) => parseRows(pieces, columns),
  };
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
    rows.push(columns.map(field));
    if (text[position++] !== ';') throw new DatabaseReadError('The server sent a malformed row.');
  }
  return rows;
}
