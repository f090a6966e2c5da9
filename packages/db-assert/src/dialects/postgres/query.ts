import { types as is } from 'node:util';
import type { QueryParameter } from '../../data.ts';
import { quoteName, type QueryResult, type RawRow } from '../dialect.ts';
import { answerTo, fieldsOf, type Session } from '../session.ts';
import { checkColumnNames, parseQuery, type UserQuery } from '../user-query.ts';
import { oneRow, parsePieces, pieceSql, type PostgresColumn } from './pieces.ts';
import { withPinnedSettings } from './settings.ts';
import { stream } from './stream.ts';
import { inReadOnlyTransaction, isInTransaction } from './transaction.ts';
import { postgresType, readTypes } from './types.ts';

const QUOTED =
  /\b[eE]'(?:[^'\\]|\\[^]|'')*'|'[^']*'|"[^"]*"|\$(?<tag>[A-Za-z_]\w*|)\$[^]*?\$\k<tag>\$/;

// The setting lasts until the statement's own transaction ends, or until the savepoint is released.
const READ_ONLY = `SELECT left(set_config('transaction_read_only', 'on', true), 0)`;
const SET_PATH = `SELECT set_config('search_path', $1, true)`;

export async function postgresQuery(
  session: Session,
  query: UserQuery,
  schemas: readonly string[],
): Promise<QueryResult> {
  const parameters: string[] = [];
  const values = query.parameters.map((value) => bind(value, parameters));
  const { sql } = parseQuery(query, values, { quoted: QUOTED, hasQuestionMarkOperator: true });
  const run = (): Promise<QueryResult> =>
    inSchemas(session, schemas, () => readRows(session, `(${sql})`, parameters));
  if (await isInTransaction(session)) return inSavepoint(session, run);
  return schemas.length > 0 ? inReadOnlyTransaction(session, run) : run();
}

/** Each library turns values into text in its own way, so we give them all text. */
function bind(value: QueryParameter, parameters: string[]): string {
  if (value === null || typeof value === 'boolean') return String(value);
  const place = `$${parameters.push(textOf(value))}`;
  if (is.isDate(value)) return `(${place}::text::timestamptz)`;
  return is.isUint8Array(value) ? `(${place}::text::bytea)` : place;
}

function textOf(value: QueryParameter): string {
  if (is.isDate(value)) return value.toISOString();
  if (is.isUint8Array(value)) return `\\x${Buffer.from(value).toString('hex')}`;
  if (!Array.isArray(value)) return String(value);
  const items = (value as QueryParameter[]).map((item) =>
    item === null ? 'NULL' : `"${textOf(item).replace(/["\\]/g, '\\$&')}"`,
  );
  return `{${items.join()}}`;
}

/** An error in the query must not end the user's transaction. */
async function inSavepoint<T>(session: Session, work: () => Promise<T>): Promise<T> {
  await fieldsOf(session, 'SAVEPOINT unflake');
  try {
    return await work();
  } catch (error) {
    await session.tidy('ROLLBACK TO SAVEPOINT unflake');
    throw error;
  } finally {
    await session.tidy('RELEASE SAVEPOINT unflake');
  }
}

/** It needs a transaction, whose rollback restores the search path if `work` fails. */
async function inSchemas<T>(
  session: Session,
  schemas: readonly string[],
  work: () => Promise<T>,
): Promise<T> {
  if (schemas.length === 0) return work();
  const [own] = await fieldsOf(session, `SELECT current_setting('search_path')`);
  const path = [...schemas.map((schema) => quoteName(schema, '"')), own].filter(Boolean);
  await fieldsOf(session, SET_PATH, [path.join()]);
  const result = await work();
  await fieldsOf(session, SET_PATH, [own ?? '']);
  return result;
}

async function readRows(
  session: Session,
  from: string,
  parameters: string[],
): Promise<QueryResult> {
  const columns = await columnsOf(session, from, parameters);
  const query = `${READ_ONLY} UNION ALL SELECT ${pieceSql(columns, oneRow)} FROM ${from} t`;
  const rows: RawRow[] = [];
  await stream(session, withPinnedSettings(query, true), parameters, (text) => {
    if (text) rows.push(...parsePieces(text, columns.length));
  });
  return { columns, rows };
}

/** Not every library tells a result's types, so we ask the server about a row of NULLs. */
async function columnsOf(
  session: Session,
  from: string,
  parameters: string[],
): Promise<PostgresColumn[]> {
  const blank = `(SELECT t.* FROM (SELECT) AS one LEFT JOIN (SELECT * FROM ${from} q LIMIT 0) t ON true) t`;
  const ask = async <T>(sql: string): Promise<T> =>
    JSON.parse(await answerTo(session, sql, parameters)) as T;
  const names = await ask<string[]>(
    `SELECT to_json(ARRAY(SELECT json_object_keys(row_to_json(t.*))))::text FROM ${blank}`,
  );
  checkColumnNames(names);
  const typesOf = names.map((name) => `pg_typeof(t.${quoteName(name, '"')})`);
  const described = await ask<[oid: number, name: string][]>(
    `SELECT json_agg(json_build_array(types.type::oid::int8, types.type) ORDER BY types.place)::text
    FROM ${blank}, unnest(ARRAY[${typesOf.join()}]) WITH ORDINALITY AS types(type, place)`,
  );
  const types = await readTypes(
    session,
    described.map(([oid]) => oid),
  );
  return described.map(([oid, definition], number) => ({
    number,
    name: names[number]!,
    definition,
    ...postgresType(oid, -1, definition, types),
  }));
}
