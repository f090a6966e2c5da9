import { fieldsOf, fromUtf8Bytes, type Session } from '../../drivers/driver.ts';
import { DatabaseReadError } from '../../errors.ts';
import { inGroupsOf, quoteName, type Table } from '../dialect.ts';
import { sqliteReader } from './read.ts';
import { sqliteColumn } from './types.ts';

// Shadow tables are a virtual table's storage. Its rows are read through the virtual table.
const TABLES = `
  SELECT schema, name, type, wr FROM pragma_table_list
  WHERE schema <> 'temp' AND type <> 'shadow' AND name NOT LIKE 'sqlite\\_%' ESCAPE '\\'
  ORDER BY schema <> 'main', schema, name`;

const COLUMNS = `
  SELECT name, type, "notnull", dflt_value, pk FROM pragma_table_xinfo(?, ?) WHERE hidden <> 1`;

type TableRow = [schema: string, name: string, type: string, withoutRowid: string];
type ColumnRow = [name: string, declared: string, notNull: string, initial: string, pk: string];

export async function sqliteCatalogue(session: Session): Promise<Table[]> {
  const [encoding] = await fieldsOf(session, 'PRAGMA encoding');
  const tables: Table[] = [];
  for (const row of await rowsOf<TableRow>(session, 4, TABLES)) {
    tables.push(await toTable(session, row, encoding === 'UTF-8'));
  }
  return tables;
}

async function toTable(
  session: Session,
  [schema, name, type, withoutRowid]: TableRow,
  isUtf8: boolean,
): Promise<Table> {
  let unreadable: string | undefined;
  const rows = await rowsOf<ColumnRow>(session, 5, COLUMNS, [name, schema]).catch((error) => {
    // A broken view, or a virtual table without its module, matters only if it is watched.
    if (type === 'table' || !(error instanceof DatabaseReadError)) throw error;
    unreadable = (error.cause as Error).message;
    return [];
  });
  const columns = rows.map(([name, declared, notNull, initial]) => {
    const parts = [declared, notNull === '1' && 'NOT NULL', initial && `DEFAULT ${initial}`];
    return sqliteColumn(name, declared, parts.filter(Boolean).join(' '));
  });
  const sql = `${quoteName(schema, '"')}.${quoteName(name, '"')}`;
  const hasRowid = type === 'table' && withoutRowid === '0';
  return {
    schema,
    name,
    isLocal: schema === 'main',
    onlyByName: type === 'view',
    sql,
    columns,
    primaryKey: rows
      .filter((row) => row[4] !== '0')
      .sort((a, b) => Number(a[4]) - Number(b[4]))
      .map(([name]) => name),
    unreadable,
    ...sqliteReader({ sql, columns, hasRowid, isView: type !== 'table', isUtf8 }),
  };
}

export async function rowsOf<Fields>(
  session: Session,
  width: number,
  sql: string,
  parameters: string[] = [],
): Promise<Fields[]> {
  const fields = await fieldsOf(session, sql, parameters);
  return inGroupsOf(
    width,
    fields.map((bytes) => fromUtf8Bytes(bytes ?? '')),
  ) as Fields[];
}
