import { types } from 'node:util';
import type { QueryParameter } from '../../data.ts';
import type { QueryResult, RawRow } from '../dialect.ts';
import type { Session } from '../session.ts';
import {
  checkColumnNames,
  parseQuery,
  unsupportedParameter,
  type UserQuery,
} from '../user-query.ts';
import { rowsSql, sqliteReader } from './read.ts';
import { rowsOf, textLiteral } from './statements.ts';
import { sqliteColumn } from './types.ts';

const QUOTED = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*]/;

/** A query in brackets cannot write. Its columns have no declared types, so values come as stored. */
export async function sqliteQuery(session: Session, query: UserQuery): Promise<QueryResult> {
  const { sql } = parseQuery(query, query.parameters.map(literalOf), { quoted: QUOTED });
  const blank = `SELECT t.* FROM (SELECT 1) LEFT JOIN (SELECT * FROM (${sql}) LIMIT 0) t`;
  const names = (await session.describe!(blank)).map(({ name }) => name);
  // SQLite renames a repeated column by adding a number.
  checkColumnNames(names.map((name) => name.replace(/:\d+$/, '')));
  const columns = names.map((name) =>
    sqliteColumn({ name, declared: '', definition: '', isStored: false, isStrict: false }),
  );
  const [encoding] = await rowsOf<[string]>(session, 1, 'SELECT * FROM pragma_encoding');
  const isUtf8 = encoding?.[0] === 'UTF-8';
  const relation = { sql: `(${sql})`, columns, hasRowid: false, isView: true, isUtf8, release: 0 };
  const reader = sqliteReader(relation);
  const rows: RawRow[] = [];
  await session.query(rowsSql(relation), [], (piece) => rows.push(...reader.parse(piece!)));
  return { columns, rows };
}

/** The libraries bind numbers in different ways, so each value goes as an exact literal. */
function literalOf(value: QueryParameter): string {
  if (typeof value === 'string')
    return `(${value.split('\0').map(textLiteral).join(' || char(0) || ')})`;
  if (types.isUint8Array(value)) return `X'${Buffer.from(value).toString('hex')}'`;
  if (typeof value === 'object' && value !== null) throw unsupportedParameter(value, 'SQLite');
  return String(typeof value === 'boolean' ? Number(value) : value);
}
