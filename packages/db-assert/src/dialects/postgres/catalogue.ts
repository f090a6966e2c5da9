import { quoteName, type Catalogue, type ColumnName, type Table } from '../dialect.ts';
import { answerTo, type Session } from '../session.ts';
import type { Relation as Readable } from './pieces.ts';
import { postgresReader } from './read.ts';
import { CATALOGUE_STAMP, postgresScan } from './scan.ts';
import { viewsWithHiddenRows } from './row-security.ts';
import { withPinnedSettings } from './settings.ts';
import { postgresType, readTypes, type Types } from './types.ts';

interface Answer {
  stamp: string;
  version: number;
  database: string;
  relations: Relation[] | null;
}

interface Relation {
  oid: number;
  schema: string;
  name: string;
  kind: string;
  isLocal: boolean;
  isReadable: boolean;
  isPartition: boolean;
  isLocked: boolean;
  /** Null if the table has no row security. */
  hidesRows: boolean | null;
  parents: number[] | null;
  primaryKey: number[] | null;
  columns: Attribute[] | null;
}

type Attribute = [
  number: number,
  name: string,
  type: number,
  modifier: number,
  declared: string,
  isRequired: boolean,
  initial: string | null,
];

// There may be thousands of partitions, so their columns are read only if the user may mean them.
// A lock that is only asked for blocks readers too, unless they already hold one on that table.
const CATALOGUE = `
  WITH locked AS (
    SELECT relation FROM pg_locks
    WHERE locktype = 'relation'
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
    GROUP BY relation
    HAVING bool_or(mode = 'AccessExclusiveLock')
      AND NOT bool_or(pid IS NOT DISTINCT FROM pg_backend_pid()))
  SELECT json_build_object(
    'stamp', ${CATALOGUE_STAMP},
    'version', current_setting('server_version_num')::int,
    'database', current_database(),
    'relations', json_agg(r ORDER BY r.schema, r.name))::text
  FROM (
    SELECT c.oid::int8, n.nspname AS schema, c.relname AS name, c.relkind AS kind,
      c.relispartition AS "isPartition",
      c.oid IN (SELECT relation FROM locked) AS "isLocked",
      pg_table_is_visible(c.oid) AS "isLocal",
      has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'SELECT') AS "isReadable",
      CASE WHEN c.relrowsecurity THEN row_security_active(c.oid) END AS "hidesRows",
      (SELECT json_agg(inhparent::int8) FROM pg_inherits WHERE inhrelid = c.oid) AS parents,
      (SELECT conkey FROM pg_constraint WHERE conrelid = c.oid AND contype = 'p') AS "primaryKey",
      CASE WHEN NOT c.relispartition OR strpos($1::text, translate(c.relname, '"', '')) > 0 THEN (
        SELECT json_agg(json_build_array(a.attnum, a.attname, a.atttypid::int8, a.atttypmod,
          format_type(a.atttypid, a.atttypmod), a.attnotnull,
          -- Printing a default waits for the table's lock.
          CASE WHEN a.atthasdef AND c.oid NOT IN (SELECT relation FROM locked) THEN (
            SELECT pg_get_expr(adbin, adrelid) FROM pg_attrdef
            WHERE adrelid = c.oid AND adnum = a.attnum) END) ORDER BY a.attnum)
        FROM pg_attribute a WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped)
      END AS columns
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f')
      AND n.nspname <> 'information_schema' AND n.nspname !~ '^pg_') AS r`;

// Older servers cannot scan a range of pages.
const FIRST_WITH_PAGE_RANGES = 140000;

export async function postgresCatalogue(
  session: Session,
  names: readonly string[],
): Promise<Catalogue> {
  const mentioned = names.join().replace(/["\0]/g, '');
  const answer = await answerTo(session, withPinnedSettings(CATALOGUE), [mentioned]);
  const { stamp, version, database, relations: found } = JSON.parse(answer) as Answer;
  const relations = found ?? [];
  const used = relations.flatMap(({ columns }) => columns ?? []).map(([, , type]) => type);
  const types = await readTypes(session, used);
  const mayHideThroughViews =
    names.length > 0 &&
    relations.some(({ kind }) => kind === 'v') &&
    relations.some(({ hidesRows }) => hidesRows !== null);
  const blindViews = mayHideThroughViews ? await viewsWithHiddenRows(session) : [];
  const hasForeignPart = relations.some(({ kind, isPartition }) => kind === 'f' && isPartition);

  const readables = new Map<string, Readable>();
  const tables = relations.map((relation): Table => {
    const { oid, kind } = relation;
    const isStored = kind === 'r' || (kind === 'p' && !hasForeignPart);
    const hidesRows = relation.hidesRows || blindViews.includes(oid);
    const readable = toReadable(relation, types, isStored && version >= FIRST_WITH_PAGE_RANGES);
    readables.set(readable.sql, readable);
    return {
      ...toTable(relation, readable),
      rowSecurity: hidesRows ? `${database} ${oid} ${relation.name}` : undefined,
    };
  });
  return { tables, scan: (reader, requests) => postgresScan(reader, requests, readables, stamp) };
}

function toReadable(relation: Relation, types: Types, byVersions: boolean): Readable {
  const { oid, schema, name, kind } = relation;
  const sql = `${quoteName(schema, '"')}.${quoteName(name, '"')}`;
  const columns = (relation.columns ?? []).map(
    ([number, name, type, modifier, declared, isRequired, initial]) => ({
      number,
      name,
      definition: `${declared}${isRequired ? ' NOT NULL' : ''}${initial ? ` DEFAULT ${initial}` : ''}`,
      ...postgresType(type, modifier, declared, types),
    }),
  );
  const layout = JSON.stringify([columns.map((column) => column.number), types.enums]);
  return { oid, sql, columns, kind, byVersions, layout };
}

function toTable(relation: Relation, readable: Readable): Table {
  const { oid, schema, name, kind, isLocal, isLocked, isPartition } = relation;
  const { sql, columns } = readable;
  return {
    isLocked,
    schema,
    name,
    isLocal,
    isView: kind === 'v',
    onlyByName: isPartition || !(kind === 'r' || kind === 'p'),
    family: { id: oid, parents: relation.parents ?? [], isPartition, hasPartitions: kind === 'p' },
    sql,
    columns,
    primaryKey: (relation.primaryKey ?? []).flatMap(
      (number) => columns.find((column) => column.number === number)?.name ?? [],
    ),
    unreadable: relation.isReadable ? undefined : 'this account has no SELECT privilege on it',
    ...postgresReader(readable),
  };
}

const KEY_COLUMNS = `
  SELECT coalesce(json_agg(json_build_array(n.nspname, c.relname, a.attname)), '[]')::text
  FROM (
    SELECT conrelid, unnest(conkey) FROM pg_constraint WHERE contype = 'f'
    UNION SELECT attrelid, attnum FROM pg_attribute WHERE attidentity <> '') AS k(attrelid, attnum)
  JOIN pg_attribute a USING (attrelid, attnum)
  JOIN pg_class c ON c.oid = a.attrelid JOIN pg_namespace n ON n.oid = c.relnamespace`;

export async function postgresKeyColumns(session: Session): Promise<ColumnName[]> {
  return JSON.parse(await answerTo(session, KEY_COLUMNS)) as ColumnName[];
}
