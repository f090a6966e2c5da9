import { nearest } from '@unflake/lib-text';
import { append } from '../../diff/cancel.ts';
import { UsageError } from '../../errors.ts';
import { quoteName, type Catalogue, type ColumnName, type Table } from '../dialect.ts';
import type { Session } from '../session.ts';
import { declaredAsJson, isCheckedAsJson } from './json-columns.ts';
import type { Server } from './limits.ts';
import { mysqlReader, type Relation } from './read.ts';
import { mysqlScan } from './scan.ts';
import { onlyRowOf, rowsOf, textLiteral } from './statements.ts';
import { mysqlColumn, type MysqlColumn } from './types.ts';

/** @returns the server's facts, and the database that a name without one is in */
export async function serverOf(session: Session): Promise<{ server: Server; home: string | null }> {
  const [current, version, packet, ...modes] = await onlyRowOf<
    [string | null, string, ...string[]]
  >(session, [
    'DATABASE()',
    'VERSION()',
    '@@max_allowed_packet',
    '@@sql_mode',
    '@@GLOBAL.sql_mode',
  ]);
  const isMariaDb = version.includes('MariaDB');
  return {
    server: { isMariaDb, version, modes: modes.join(), largestPacket: Number(packet) },
    home: session.home ?? current,
  };
}

export async function mysqlCatalogue(
  session: Session,
  names: readonly string[],
  ormSchemas: readonly string[],
): Promise<Catalogue> {
  const { server, home } = await serverOf(session);
  const relations = new Map<string, Relation>();
  const tables: Table[] = [];
  const usual = new Set([...(home ? [home] : []), ...ormSchemas]);
  const load = async (schema: string): Promise<void> => {
    for (const { bytes, ...table } of await tablesOf(session, schema, server)) {
      const relation = { sql: table.sql, columns: table.columns, bytes };
      relations.set(table.sql, relation);
      tables.push({
        ...table,
        isLocal: schema === home,
        onlyByName: table.isView || !usual.has(schema),
        ...mysqlReader(relation, server.largestPacket),
      });
    }
  };
  for (const schema of usual) await load(schema);
  const named = new Set(await schemasIn(session, names, tables));
  if (usual.size + named.size === 0) {
    throw new UsageError(
      'The connection has no current database. Choose one, or name tables as "database.table".',
    );
  }
  for (const schema of named) if (!usual.has(schema)) await load(schema);
  return { tables, scan: (reader, requests) => mysqlScan(reader, requests, relations, server) };
}

/** The databases that qualified names point to, even if misspelt, so that we can suggest one. */
async function schemasIn(
  session: Session,
  names: readonly string[],
  local: Table[],
): Promise<string[]> {
  const prefixes = names.filter((name) => name.includes('.')).map((name) => name.split('.')[0]!);
  if (prefixes.length === 0) return [];
  const rows = await rowsOf<[string]>(session, ['SCHEMA_NAME'], 'FROM information_schema.SCHEMATA');
  const all = rows.flat();
  return prefixes.flatMap((prefix) => {
    if (all.includes(prefix)) return prefix;
    return local.some(({ name }) => name === prefix) ? [] : (nearest(prefix, all) ?? []);
  });
}

type ColumnRow = [
  table: string,
  name: string,
  declared: string,
  collation: string | null,
  nullable: string,
  initial: string | null,
  extra: string,
];

type Described = Relation & Pick<Table, 'schema' | 'name' | 'isView' | 'primaryKey' | 'unreadable'>;

async function tablesOf(session: Session, schema: string, server: Server): Promise<Described[]> {
  const inSchema = `TABLE_SCHEMA = ${textLiteral(schema)}`;
  const tables = await rowsOf<[name: string, type: string, bytes: string | null]>(
    session,
    ['TABLE_NAME', 'TABLE_TYPE', server.isMariaDb ? 'DATA_LENGTH' : 'NULL'],
    `FROM information_schema.TABLES WHERE ${inSchema}
      AND TABLE_TYPE NOT IN ('SEQUENCE', 'TEMPORARY') ORDER BY TABLE_NAME`,
  );
  const columns = await rowsOf<ColumnRow>(
    session,
    [
      'TABLE_NAME',
      'COLUMN_NAME',
      'COLUMN_TYPE',
      'COLLATION_NAME',
      'IS_NULLABLE',
      'COLUMN_DEFAULT',
      'EXTRA',
    ],
    `FROM information_schema.COLUMNS WHERE ${inSchema} ORDER BY ORDINAL_POSITION`,
  ).then(byTable);
  const keys = await rowsOf<[table: string, column: string]>(
    session,
    ['TABLE_NAME', 'COLUMN_NAME'],
    `FROM information_schema.STATISTICS WHERE ${inSchema} AND INDEX_NAME = 'PRIMARY'
      ORDER BY SEQ_IN_INDEX`,
  ).then(byTable);
  const checks = byTable(
    server.isMariaDb
      ? await rowsOf<[table: string, clause: string]>(
          session,
          ['TABLE_NAME', 'CHECK_CLAUSE'],
          `FROM information_schema.CHECK_CONSTRAINTS WHERE CONSTRAINT_SCHEMA = ${textLiteral(schema)}`,
        )
      : [],
  );

  const found: Described[] = [];
  for (const [name, type, bytes] of tables) {
    const sql = `${quoteName(schema, '`')}.${quoteName(name, '`')}`;
    const isView = type.includes('VIEW');
    const rows = columns.get(name) ?? [];
    const clauses = (checks.get(name) ?? []).map(([, clause]) => clause);
    const json = server.isMariaDb && !isView ? await jsonColumns(session, sql, rows, clauses) : [];
    const own = rows.map((row) => toColumn(row, isView, json.includes(row[1]), server));
    found.push({
      schema,
      name,
      isView,
      bytes: bytes === null ? undefined : Number(bytes),
      sql,
      columns: own,
      // The key of a system-versioned table ends with a column that the catalogue does not list.
      primaryKey: (keys.get(name) ?? [])
        .map(([, column]) => column)
        .filter((column) => column !== 'row_end' || own.some(({ name }) => name === column)),
      unreadable: own.length > 0 ? undefined : 'this account can see none of its columns',
    });
  }
  return found;
}

async function jsonColumns(
  session: Session,
  table: string,
  rows: ColumnRow[],
  checks: string[],
): Promise<string[]> {
  const checked = rows.map(([, name]) => name).filter((name) => isCheckedAsJson(name, checks));
  const doubtful = rows
    .filter(([, , declared, collation]) => declared === 'longtext' && collation === 'utf8mb4_bin')
    .map(([, name]) => name)
    .filter((name) => !checked.includes(name));
  if (doubtful.length === 0) return checked;
  return [...checked, ...(await declaredAsJson(session, table, doubtful))];
}

function toColumn(
  [, name, declared, collation, nullable, initial, extra]: ColumnRow,
  isView: boolean,
  isJson: boolean,
  server: Server,
): MysqlColumn {
  const hasDefault = initial !== null && initial !== 'NULL';
  const notes = [nullable === 'NO' && 'NOT NULL', hasDefault && `DEFAULT ${initial}`, extra];
  return mysqlColumn({
    name,
    declared,
    charset: collation && collation.split('_')[0]!,
    isNullable: isView || nullable !== 'NO',
    isJson,
    server,
    definition: [declared, ...notes].filter(Boolean).join(' '),
  });
}

function byTable<Fields extends [string, ...unknown[]]>(rows: Fields[]): Map<string, Fields[]> {
  const groups = new Map<string, Fields[]>();
  for (const row of rows) append(groups, row[0], row);
  return groups;
}

export function mysqlKeyColumns(session: Session): Promise<ColumnName[]> {
  return rowsOf<ColumnName>(
    session,
    ['TABLE_SCHEMA', 'TABLE_NAME', 'COLUMN_NAME'],
    'FROM information_schema.KEY_COLUMN_USAGE WHERE REFERENCED_TABLE_NAME IS NOT NULL',
  );
}
