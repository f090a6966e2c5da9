import { causeOf, DatabaseReadError } from '../../errors.ts';
import { quoteName, type Catalogue, type ColumnName, type Table } from '../dialect.ts';
import { answerTo, type Session } from '../session.ts';
import { fromUtf8Bytes } from '../../drivers/fields.ts';
import { sqliteReader, type Relation as Readable } from './read.ts';
import { sqliteScan } from './scan.ts';
import { indexStateOf, isRealShadow } from './search-indexes.ts';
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

type Answer = [encoding: string, version: string, relations: Relation[]];

const columnsSql = (name: string, schema: string): string => `
  SELECT json_group_array(json_array(c.name, c.type, c."notnull", c.dflt_value, c.pk))
  FROM pragma_table_xinfo(${name}, ${schema}) c WHERE c.hidden <> 1`;

const CATALOGUE = `
  SELECT json_array((SELECT * FROM pragma_encoding), sqlite_version(), json_group_array(json_array(
    t.schema, t.name, t.type, t.wr, t.strict,
    json(CASE WHEN t.type IN ('table', 'shadow') THEN (${columnsSql('t.name', 't.schema')}) END)))) AS catalogue
  FROM (
    SELECT * FROM pragma_table_list
    WHERE schema <> 'temp' AND name NOT LIKE 'sqlite\\_%' ESCAPE '\\'
    ORDER BY schema <> 'main', schema, name) t`;

async function jsonAnswerTo<T>(session: Session, sql: string): Promise<T> {
  return JSON.parse(fromUtf8Bytes(await answerTo(session, sql))) as T;
}

export async function sqliteCatalogue(session: Session): Promise<Catalogue> {
  const [encoding, version, relations] = await jsonAnswerTo<Answer>(session, CATALOGUE);
  const release = Number(version.split('.')[1]);
  const tables: Table[] = [];
  const readables = new Map<string, Readable>();
  for (const relation of relations) {
    const [schema, name, type, , , known] = relation;
    if (
      type === 'shadow' &&
      isRealShadow(
        name,
        known!.map(([column]) => column),
      )
    )
      continue;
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
    const readable = toReadable(relation, attributes, encoding === 'UTF-8', release);
    readables.set(readable.sql, readable);
    const isVirtual = type === 'virtual' && unreadable === undefined;
    const indexState = isVirtual ? await indexStateOf(session, schema, name) : undefined;
    tables.push({ ...toTable(relation, attributes, readable), unreadable, indexState });
  }
  return { tables, scan: (reader, requests) => sqliteScan(reader, requests, readables) };
}

function toReadable(
  [schema, name, type, withoutRowid, strict]: Relation,
  attributes: Attribute[],
  isUtf8: boolean,
  release: number,
): Readable {
  const isStored = type === 'table' || type === 'shadow';
  const columns = attributes.map(([name, declared, notNull, initial]) => {
    const parts = [declared, notNull && 'NOT NULL', initial && `DEFAULT ${initial}`];
    const definition = parts.filter(Boolean).join(' ');
    return sqliteColumn({ name, declared, definition, isStored, isStrict: strict === 1 });
  });
  const sql = `${quoteName(schema, '"')}.${quoteName(name, '"')}`;
  return { sql, columns, hasRowid: isStored && !withoutRowid, isView: !isStored, isUtf8, release };
}

function toTable(
  [schema, name, type]: Relation,
  attributes: Attribute[],
  readable: Readable,
): Table {
  const { sql, columns } = readable;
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
    ...sqliteReader(readable),
  };
}

const KEY_COLUMNS = `
  SELECT json_group_array(json_array(t.schema, t.name, k."from")) AS columns
  FROM pragma_table_list t, pragma_foreign_key_list(t.name, t.schema) k WHERE t.type = 'table'`;

export function sqliteKeyColumns(session: Session): Promise<ColumnName[]> {
  return jsonAnswerTo(session, KEY_COLUMNS);
}
