import { fieldsOf, type Session } from '../../drivers/driver.ts';
import { quoteName, type Table } from '../dialect.ts';
import { postgresReader } from './read.ts';
import { withPinnedSettings } from './settings.ts';
import { postgresType, type DerivedTypes } from './types.ts';

interface Catalogue {
  version: number;
  enums: string | null;
  derived: DerivedTypes;
  tables: Relation[] | null;
}

interface Relation {
  schema: string;
  name: string;
  kind: string;
  isLocal: boolean;
  isReadable: boolean;
  hasForeignPart: boolean;
  primaryKey: number[] | null;
  columns: [number: number, name: string, type: string, definition: string][] | null;
}

// Partitions are left out, because their rows are read through the table that they belong to.
const CATALOGUE = `
  SELECT json_build_object(
    'version', current_setting('server_version_num')::int,
    'enums', (SELECT json_agg(enumlabel ORDER BY oid)::text FROM pg_enum),
    'derived', (
      SELECT json_object_agg(t.oid, json_build_object(
        'of', CASE t.typtype WHEN 'd' THEN t.typbasetype ELSE t.typelem END::int8,
        'isArray', t.typtype <> 'd'))
      FROM pg_type t
      WHERE t.typtype = 'd' OR (t.typoutput = 'array_out'::regproc AND t.typdelim = ',')),
    'tables', (
      SELECT json_agg(json_build_object(
        'schema', n.nspname,
        'name', c.relname,
        'kind', c.relkind,
        'isLocal', pg_table_is_visible(c.oid),
        'isReadable', has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'SELECT'),
        'hasForeignPart', c.relkind = 'p' AND EXISTS (
          SELECT FROM pg_class part WHERE part.relispartition AND part.relkind = 'f'),
        'primaryKey', (SELECT conkey FROM pg_constraint WHERE conrelid = c.oid AND contype = 'p'),
        'columns', (
          SELECT json_agg(json_build_array(a.attnum, a.attname, a.atttypid, concat_ws(' ',
            format_type(a.atttypid, a.atttypmod),
            CASE WHEN a.attnotnull THEN 'NOT NULL' END,
            CASE WHEN a.atthasdef THEN (
              SELECT 'DEFAULT ' || pg_get_expr(adbin, adrelid) FROM pg_attrdef
              WHERE adrelid = c.oid AND adnum = a.attnum) END)) ORDER BY a.attnum)
          FROM pg_attribute a WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped)
      ) ORDER BY n.nspname, c.relname)
      FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
      WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition
        AND n.nspname <> 'information_schema' AND n.nspname !~ '^pg_')
  )::text`;

// Older servers cannot scan a range of pages.
const FIRST_WITH_PAGE_RANGES = 140000;

export async function postgresCatalogue(session: Session): Promise<Table[]> {
  const fields = await fieldsOf(session, withPinnedSettings(CATALOGUE));
  const catalogue = JSON.parse(fields.join('')) as Catalogue;
  return (catalogue.tables ?? []).map((relation) => toTable(relation, catalogue));
}

function toTable(relation: Relation, { version, enums, derived }: Catalogue): Table {
  const { schema, name, kind, isLocal } = relation;
  const sql = `${quoteName(schema, '"')}.${quoteName(name, '"')}`;
  const isStored = kind === 'r' || kind === 'p';
  const columns = (relation.columns ?? []).map(([number, name, type, definition]) => ({
    number,
    name,
    definition,
    ...postgresType(Number(type), derived),
  }));
  return {
    schema,
    name,
    isLocal,
    onlyByName: !isStored,
    sql,
    columns,
    primaryKey: (relation.primaryKey ?? []).map(
      (number) => columns.find((column) => column.number === number)!.name,
    ),
    unreadable: relation.isReadable ? undefined : 'this account has no SELECT privilege on it',
    ...postgresReader({
      sql,
      columns,
      kind,
      byPages: isStored && !relation.hasForeignPart && version >= FIRST_WITH_PAGE_RANGES,
      layout: JSON.stringify([columns.map((column) => column.number), enums]),
    }),
  };
}
