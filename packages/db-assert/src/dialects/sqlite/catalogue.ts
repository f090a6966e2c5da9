import { causeOf, DatabaseReadError } from '../../errors.ts';
import { quoteName, type ColumnName, type Table } from '../dialect.ts';
import { answerTo, type Session } from '../session.ts';
import { fromUtf8Bytes } from '../../drivers/fields.ts';
import { sqliteReader } from './read.ts';
import { textLiteral } from './statements.ts';
import { sqliteColumn } from './types.ts';

type Attribute = [
  name: string,
  declared: string,
  notNull: 0 | 1,
  initial: string | null,
  pk: number,
];

type Relation = [
  schema: string,
  name: string,
  type: string,
  withoutRowid: 0 | 1,
  strict: 0 | 1,
  columns: Attribute[] | null,
];

type Catalogue = [encoding: string, version: string, relations: Relation[]];

const columnsSql = (name: string, schema: string): string => `
  SELECT json_group_array(json_array(c.name, c.type, c."notnull", c.dflt_value, c.pk))
  FROM pragma_table_xinfo(${name}, ${schema}) c WHERE c.hidden <> 1`;

// Shadow tables are a virtual table's storage. Its rows are read through the virtual table.
const CATALOGUE = `
  SELECT json_array((SELECT * FROM pragma_encoding), sqlite_version(), json_group_array(json_array(
    t.schema, t.name, t.type, t.wr, t.strict,
    json(CASE t.type WHEN 'table' THEN (${columnsSql('t.name', 't.schema')}) END)))) AS catalogue
  FROM (
    SELECT * FROM pragma_table_list
    WHERE schema <> 'temp' AND type <> 'shadow' AND name NOT LIKE 'sqlite\\_%' ESCAPE '\\'
    ORDER BY schema <> 'main', schema, name) t`;

async function jsonAnswerTo<T>(session: Session, sql: string): Promise<T> {
  return JSON.parse(fromUtf8Bytes(await answerTo(session, sql))) as T;
}

export async function sqliteCatalogue(session: Session): Promise<Table[]> {
  const [encoding, version, relations] = await jsonAnswerTo<Catalogue>(session, CATALOGUE);
  const release = Number(version.split('.')[1]);
  const tables: Table[] = [];
  for (const relation of relations) {
    const [schema, name, , , , known] = relation;
    let unreadable: string | undefined;
    const sql = (): string => columnsSql(textLiteral(name), textLiteral(schema));
    const attributes =
      known ??
      (await jsonAnswerTo<Attribute[]>(session, sql()).catch((error: unknown) => {
        // A broken view, or a virtual table without its module, matters only if it is watched.
        if (!(error instanceof DatabaseReadError)) throw error;
        unreadable = ((causeOf(error) ?? error) as Error).message;
        return [];
      }));
    tables.push({ ...toTable(relation, attributes, encoding === 'UTF-8', release), unreadable });
  }
  return tables;
}

function toTable(
  [schema, name, type, withoutRowid, strict]: Relation,
  attributes: Attribute[],
  isUtf8: boolean,
  release: number,
): Table {
  const isStored = type === 'table';
  const columns = attributes.map(([name, declared, notNull, initial]) => {
    const parts = [declared, notNull && 'NOT NULL', initial && `DEFAULT ${initial}`];
    const definition = parts.filter(Boolean).join(' ');
    return sqliteColumn({ name, declared, definition, isStored, isStrict: strict === 1 });
  });
  const sql = `${quoteName(schema, '"')}.${quoteName(name, '"')}`;
  const hasRowid = isStored && !withoutRowid;
  return {
    schema,
    name,
    isLocal: schema === 'main',
    isView: type === 'view',
    onlyByName: type === 'view',
    sql,
    columns,
    primaryKey: attributes
      .filter((attribute) => attribute[4] > 0)
      .sort((a, b) => a[4] - b[4])
      .map(([name]) => name),
    ...sqliteReader({ sql, columns, hasRowid, isView: !isStored, isUtf8, release }),
  };
}

const KEY_COLUMNS = `
  SELECT json_group_array(json_array(t.schema, t.name, k."from")) AS columns
  FROM pragma_table_list t, pragma_foreign_key_list(t.name, t.schema) k WHERE t.type = 'table'`;

export function sqliteKeyColumns(session: Session): Promise<ColumnName[]> {
  return jsonAnswerTo(session, KEY_COLUMNS);
}
