import { fromUtf8Bytes } from '../../drivers/fields.ts';
import { inGroupsOf } from '../dialect.ts';
import { fieldsOf, type Session } from '../session.ts';

/** Not every library can bind a 64-bit integer, and SQLite's strings have only this one escape. */
export function textLiteral(text: string): string {
  return `'${text.replace(/'/g, "''")}'`;
}

export async function rowsOf<Fields>(
  session: Session,
  width: number,
  sql: string,
): Promise<Fields[]> {
  const texts = (await fieldsOf(session, sql)).map((bytes) => fromUtf8Bytes(bytes ?? ''));
  return inGroupsOf(width, texts) as Fields[];
}
