import { nearest } from '@unflake/lib-text';
import { fieldsOf, fromUtf8Bytes, type Session } from '../../drivers/driver.ts';
import { UsageError } from '../../errors.ts';
import { inGroupsOf, quoteName, type Table } from '../dialect.ts';
import { mysqlReader, NO_LIMIT, textLiteral } from './read.ts';
import { mysqlColumn, type MysqlColumn } from './types.ts';

export async function mysqlCatalogue(session: Session, names: readonly string[]): Promise<Table[]> {
  const [server] = await rowsOf<[string | null, string]>(session, ['DATABASE()', 'VERSION()']);
  const [home, version] = server!;
  const isMariaDb = version.includes('MariaDB');
  const tables = home ? await tablesOf(session, home, true, isMariaDb) : [];
  const schemas = new Set(await schemasIn(session, names, tables));
  if (!home && schemas.size === 0) {
    throw new UsageError(
      'The connection has no current database. Choose one, or name tables as "database.table".',
    );
  }
  for (const schema of schemas) {
    if (schema !== home) tables.push(...(await tablesOf(session, schema, false, isMariaDb)));
  }
  return tables;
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
  charset: string | null,
  nullable: string,
  initial: string | null,
  extra: string,
];

async function tablesOf(
  session: Session,
  schema: string,
  isLocal: boolean,
  isMariaDb: boolean,
): Promise<Table[]> {
  const inSchema = `TABLE_SCHEMA = ${textLiteral(schema)}`;
  const tables = await rowsOf<[name: string, type: string]>(
    session,
    ['TABLE_NAME', 'TABLE_TYPE'],
    `FROM information_schema.TABLES WHERE ${inSchema}
      AND TABLE_TYPE NOT IN ('SEQUENCE', 'TEMPORARY') ORDER BY TABLE_NAME`,
  );
  const columns = await rowsOf<ColumnRow>(
    session,
    [
      'TABLE_NAME',
      'COLUMN_NAME',
      'COLUMN_TYPE',
      'CHARACTER_SET_NAME',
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
  // MariaDB's JSON is LONGTEXT with a check.
  const checks = byTable(
    isMariaDb
      ? await rowsOf<[table: string, clause: string]>(
          session,
          ['TABLE_NAME', 'CHECK_CLAUSE'],
          `FROM information_schema.CHECK_CONSTRAINTS WHERE CONSTRAINT_SCHEMA = ${textLiteral(schema)}`,
        )
      : [],
  );

  return tables.map(([name, type]) => {
    const sql = `${quoteName(schema, '`')}.${quoteName(name, '`')}`;
    const isView = type.includes('VIEW');
    const clauses = (checks.get(name) ?? []).map(([, clause]) => clause);
    const own = (columns.get(name) ?? []).map((row) => toColumn(row, isView, clauses));
    return {
      schema,
      name,
      isLocal,
      onlyByName: isView || !isLocal,
      sql,
      columns: own,
      // The key of a system-versioned table ends with a column that the catalogue does not list.
      primaryKey: (keys.get(name) ?? [])
        .map(([, column]) => column)
        .filter((column) => column !== 'row_end' || own.some(({ name }) => name === column)),
      unreadable: own.length > 0 ? undefined : 'this account can see none of its columns',
      ...mysqlReader(sql, own),
    };
  });
}

function toColumn(
  [, name, declared, charset, nullable, initial, extra]: ColumnRow,
  isView: boolean,
  checks: string[],
): MysqlColumn {
  const hasDefault = initial !== null && initial !== 'NULL';
  const notes = [nullable === 'NO' && 'NOT NULL', hasDefault && `DEFAULT ${initial}`, extra];
  const spellings = [quoteName(name, '`'), quoteName(name, '"'), name];
  return mysqlColumn({
    name,
    declared,
    charset,
    isNullable: isView || nullable !== 'NO',
    isJson: spellings.some((spelling) => checks.includes(`json_valid(${spelling})`)),
    definition: [declared, ...notes].filter(Boolean).join(' '),
  });
}

export async function rowsOf<Fields extends (string | null)[]>(
  session: Session,
  fields: string[],
  rest = '',
): Promise<Fields[]> {
  const list = fields.map((field) => `CAST(CONVERT(${field} USING utf8mb4) AS BINARY)`).join(', ');
  const found = await fieldsOf(session, `SELECT ${list} ${rest} ${NO_LIMIT}`);
  const texts = found.map((bytes) => bytes && fromUtf8Bytes(bytes));
  return inGroupsOf(fields.length, texts) as Fields[];
}

function byTable<Fields extends [string, ...unknown[]]>(rows: Fields[]): Map<string, Fields[]> {
  const groups = new Map<string, Fields[]>();
  for (const row of rows) groups.set(row[0], [...(groups.get(row[0]) ?? []), row]);
  return groups;
}
