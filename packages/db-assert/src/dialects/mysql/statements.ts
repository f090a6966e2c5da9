import { unexpectedReply } from '../../drivers/driver.ts';
import { fromUtf8Bytes } from '../../drivers/fields.ts';
import { inGroupsOf, type RawRow } from '../dialect.ts';
import { fieldsOf, type Session } from '../session.ts';

/** Overrides `sql_select_limit`, which would cut a result short without a word. */
export const NO_LIMIT = 'LIMIT 18446744073709551615';

/**
 * These drivers bind by escaping in the client, which `NO_BACKSLASH_ESCAPES`, `queryFormat` or a
 * `?` in a name can defeat. In hexadecimal, a value cannot be anything but a value.
 */
export function textLiteral(text: string): string {
  return `_utf8mb4 X'${Buffer.from(text).toString('hex')}'`;
}

/** Reads fields as text, whatever the connection's character set. */
export async function rowsOf<Fields extends RawRow>(
  session: Session,
  fields: string[],
  rest = '',
): Promise<Fields[]> {
  const list = fields.map((field) => `CAST(CONVERT(${field} USING utf8mb4) AS BINARY)`).join(', ');
  const found = await fieldsOf(session, `SELECT ${list} ${rest} ${NO_LIMIT}`);
  const texts = found.map((bytes) => bytes && fromUtf8Bytes(bytes));
  return inGroupsOf(fields.length, texts) as Fields[];
}

export async function onlyRowOf<Fields extends RawRow>(
  session: Session,
  fields: string[],
  rest = '',
): Promise<Fields> {
  const [row] = await rowsOf<Fields>(session, fields, rest);
  if (row?.length !== fields.length) throw unexpectedReply('a statement lacked its only row');
  return row;
}

/**
 * Makes a SELECT give up on a table's lock after a second, so that it is sent again only while its
 * answer is still wanted. Each server skips the comment that is meant for the other.
 */
export function withShortLockWait(select: string, mariaDbSettings: string[] = []): string {
  const settings = ['lock_wait_timeout = 1', ...mariaDbSettings].join(', ');
  const hinted = select.replace('SELECT', 'SELECT /*+ SET_VAR(lock_wait_timeout = 1) */');
  return `/*M! SET STATEMENT ${settings} FOR */ ${hinted}`;
}
