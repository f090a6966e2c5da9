// PostgreSQL never changes a row in place. So a part of a table holds the same data for as long as
// it holds the same row versions, and those can be fingerprinted without reading any column.
// VACUUM FULL moves versions about, which is why the table's files are part of the fingerprint.
import { createHash } from 'node:crypto';
import { whereClause, type ScanSink } from '../dialect.ts';
import type { Part } from '../parts.ts';
import { manyRows, markedFieldSql, pieceSql, SEPARATOR, type Relation } from './pieces.ts';

/** The rows to read, and where they go. */
interface Scan {
  relation: Relation;
  from: string;
  tests: string[];
  sink: ScanSink;
}

export type Size = 'small' | 'large values' | 'many rows';

const VERSION = 'tidsend(t.ctid) || xidsend(t.xmin) || cidsend(t.cmin)';
const FINGERPRINT_LENGTH = 64;
const SMALL_BYTES = 2 ** 18;

export function sizeSql(oid: string): string {
  return `CASE WHEN pg_table_size(${oid}) <= ${SMALL_BYTES} THEN 'small'
    WHEN pg_relation_size(${oid}) <= ${SMALL_BYTES / 2} THEN 'large values' ELSE 'many rows' END`;
}

/** @param parameters receives the values that the part refers to */
export function versionsPart(scan: Scan, size: Size, parameters: string[]): Part {
  if (size === 'small') return wholeTable(scan);
  const known = `$${parameters.push(scan.sink.known.join())}::text`;
  const isKnown = `IN (SELECT unnest(string_to_array(${known}, ',')))`;
  if (size === 'large values') return eachRow(scan, isKnown);
  return eachRange(scan, isKnown);
}

function saltOf({ layout }: Relation): string {
  return createHash('sha256').update(layout).digest('hex');
}

function fingerprintSql(relation: Relation, versions: string): string {
  const files = `concat('${saltOf(relation)}', pg_relation_filenode(${relation.oid}))::bytea`;
  return `encode(sha256(${files} || ${versions}), 'hex')`;
}

/** A small table is one chunk, and an empty one is none. */
function wholeTable({ relation, from, sink }: Scan): Part {
  const fingerprint = fingerprintSql(relation, `string_agg(${VERSION}, '')`);
  const text = pieceSql(relation.columns, manyRows);
  const known = sink.known.find((each) => /^[\da-f]+$/.test(each));
  const answer = known
    ? `CASE ${fingerprint} WHEN '${known}' THEN '${known}'
      ELSE ${fingerprint} || (SELECT ${text} FROM ${from} t) END`
    : `${fingerprint} || ${text}`;
  return {
    sql: `SELECT coalesce(${answer}, '') FROM ${from} t`,
    onField: (field) => passChunk(field!, sink),
  };
}

function passChunk(text: string, sink: ScanSink): void {
  sink.chunk(fingerprintIn(text), text.slice(FINGERPRINT_LENGTH));
}

/** A copy, because a slice would keep the whole text in memory. */
function fingerprintIn(text: string): string {
  return Buffer.from(text.slice(0, FINGERPRINT_LENGTH)).toString();
}

/** A chunk for each row, and a result row for each field, so that no large value is escaped. */
function eachRow({ relation, from, sink }: Scan, isKnown: string): Part {
  const fields = relation.columns.map(
    (column) => `(CASE WHEN r.is_known THEN '' ELSE ${markedFieldSql(column)} END)`,
  );
  const sql = `
    SELECT fields.field FROM ${from} t,
      LATERAL (SELECT ${fingerprintSql(relation, VERSION)} AS fingerprint) AS f,
      LATERAL (SELECT f.fingerprint ${isKnown} AS is_known OFFSET 0) AS r,
      LATERAL (VALUES ${[...fields, "('#' || f.fingerprint)"].join(', ')}) AS fields(field)`;
  let row = '';
  return {
    sql,
    onField(text) {
      if (!text!.startsWith('#')) return void (row += SEPARATOR + text!);
      sink.chunk(fingerprintIn(text!.slice(1)), row);
      row = '';
    },
  };
}

/** A chunk for each range of pages. */
function eachRange({ relation, from, tests, sink }: Scan, isKnown: string): Part {
  const { oid, kind, columns } = relation;
  const parts = kind === 'p' ? `pg_partition_tree(${oid})` : `(SELECT ${oid}::regclass AS relid)`;
  const versions = `string_agg(${VERSION}${kind === 'p' ? ' || oidsend(t.tableoid)' : ''}, '')`;
  const rowsInRange = `${from} t ${whereClause(['t.ctid >= r.first', 't.ctid < r.next', ...tests])}`;
  const sql = `
    SELECT r.fingerprint || CASE WHEN r.fingerprint ${isKnown} THEN ''
      ELSE (SELECT ${pieceSql(columns, manyRows)} FROM ${rowsInRange}) END
    FROM (
      SELECT r.first, r.next,
        (SELECT encode(sha256(r.salt || ${versions}), 'hex') FROM ${rowsInRange}) AS fingerprint
      FROM (
        SELECT salt, format('(%s,0)', page)::tid AS first, format('(%s,0)', page + step)::tid AS next
        FROM (
          SELECT
            convert_to('${saltOf(relation)}' || array_agg(pg_relation_filenode(relid))::text, 'UTF8') AS salt,
            max(pg_relation_size(relid)) / current_setting('block_size')::int AS pages,
            -- Large values are stored apart, so then a single page can stand for a lot of data.
            CASE WHEN sum(pg_table_size(relid)) > 2 * sum(pg_relation_size(relid)) + 1e6
              THEN 1 ELSE 8 END AS step
          FROM ${parts} AS parts) AS size,
          -- The limit keeps the planner's estimate, and so the odds of JIT compilation, low.
          LATERAL (SELECT generate_series(0, pages, step) AS page LIMIT pages + 1) AS pages
        OFFSET 0) AS r
      OFFSET 0) AS r
    WHERE r.fingerprint IS NOT NULL`;
  return { sql, onField: (text) => passChunk(text!, sink) };
}
