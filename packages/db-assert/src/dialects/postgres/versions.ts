// PostgreSQL never changes a row in place. So a part of a table holds the same data for as long as
// it holds the same row versions, and those can be fingerprinted without reading any column.
// VACUUM FULL moves versions about, which is why the table's files are part of the fingerprint.
import { createHash } from 'node:crypto';
import { whereClause, type ScanSink } from '../dialect.ts';
import { answerTo, type Session } from '../session.ts';
import { manyRows, markedFieldSql, pieceSql, SEPARATOR, type Relation } from './pieces.ts';
import { withPinnedSettings } from './settings.ts';
import { stream } from './stream.ts';

/** The rows to read. */
interface Source {
  from: string;
  tests: string[];
}

interface Scan extends Source {
  session: Session;
  relation: Relation;
  salt: string;
  sink: ScanSink;
}

const VERSION = 'tidsend(t.ctid) || xidsend(t.xmin) || cidsend(t.cmin)';
const FINGERPRINT_LENGTH = 64;
const SMALL_BYTES = 2 ** 18;
const SMALL_PAGES = SMALL_BYTES / 8192;
const IS_KNOWN = `IN (SELECT unnest(string_to_array($1::text, ',')))`;

export async function scanVersions(
  session: Session,
  relation: Relation,
  source: Source,
  sink: ScanSink,
): Promise<void> {
  const salt = createHash('sha256').update(relation.layout).digest('hex');
  const scan = { ...source, session, relation, salt, sink };
  if (relation.kind === 'p' || relation.pages > SMALL_PAGES) return scanPages(scan);

  // Planning is most of a small table's cost, so at first we only ask whether it is the same.
  let answer = sink.known.length > 0 ? await askWhole(scan, false) : undefined;
  const isNew = answer?.length === FINGERPRINT_LENGTH && !sink.known.includes(answer);
  if (answer === undefined || isNew) answer = await askWhole(scan, true);
  if (answer === 'many rows') return scanPages(scan);
  if (answer === 'large values') return scanRows(scan);
  if (answer !== 'empty') passChunk(answer, sink);
}

function fingerprintSql({ salt, relation }: Scan, versions: string): string {
  const files = `concat('${salt}', pg_relation_filenode(${relation.oid}))::bytea`;
  return `encode(sha256((SELECT ${files}) || ${versions}), 'hex')`;
}

/** A small table as one chunk, or else the reason why not. */
function askWhole(scan: Scan, withText: boolean): Promise<string> {
  const { oid, columns } = scan.relation;
  const fingerprint = fingerprintSql(scan, `string_agg(${VERSION}, '')`);
  const text = withText ? ` || ${pieceSql(columns, manyRows)}` : '';
  const query = `SELECT CASE
    WHEN pg_table_size(${oid}) <= ${SMALL_BYTES}
      THEN (SELECT coalesce(${fingerprint}${text}, 'empty') FROM ${scan.from} t)
    WHEN pg_relation_size(${oid}) <= ${SMALL_BYTES / 2} THEN 'large values' ELSE 'many rows' END`;
  return answerTo(scan.session, withText ? withPinnedSettings(query) : query);
}

function passChunk(text: string, sink: ScanSink): void {
  sink.chunk(fingerprintIn(text), text.slice(FINGERPRINT_LENGTH));
}

/** A copy, because a slice would keep the whole text in memory. */
function fingerprintIn(text: string): string {
  return Buffer.from(text.slice(0, FINGERPRINT_LENGTH)).toString();
}

/** A chunk for each row, and a result row for each field, so that no large value is escaped. */
async function scanRows(scan: Scan): Promise<void> {
  const { session, relation, sink } = scan;
  const fields = relation.columns.map(
    (column) => `(CASE WHEN r.is_known THEN '' ELSE ${markedFieldSql(column)} END)`,
  );
  const query = `
    SELECT fields.field FROM ${scan.from} t,
      LATERAL (SELECT ${fingerprintSql(scan, VERSION)} AS fingerprint) AS f,
      LATERAL (SELECT f.fingerprint ${IS_KNOWN} AS is_known OFFSET 0) AS r,
      LATERAL (VALUES ${fields.join(', ')}, ('#' || f.fingerprint)) AS fields(field)`;
  let row = '';
  await stream(session, withPinnedSettings(query), [sink.known.join()], (text) => {
    if (!text) return;
    if (!text.startsWith('#')) return void (row += SEPARATOR + text);
    sink.chunk(fingerprintIn(text.slice(1)), row);
    row = '';
  });
}

/** A chunk for each range of pages. */
function scanPages({ session, relation, from, tests, salt, sink }: Scan): Promise<void> {
  const { sql, kind, columns } = relation;
  const parts =
    kind === 'p' ? 'pg_partition_tree($2::text::regclass)' : '(SELECT $2::text::regclass AS relid)';
  const versions = `string_agg(${VERSION}${kind === 'p' ? ' || oidsend(t.tableoid)' : ''}, '')`;
  const rowsInRange = `${from} t ${whereClause(['t.ctid >= r.first', 't.ctid < r.next', ...tests])}`;
  const query = `
    SELECT r.fingerprint || CASE WHEN r.fingerprint ${IS_KNOWN} THEN ''
      ELSE (SELECT ${pieceSql(columns, manyRows)} FROM ${rowsInRange}) END
    FROM (
      SELECT r.first, r.next,
        (SELECT encode(sha256(r.salt || ${versions}), 'hex') FROM ${rowsInRange}) AS fingerprint
      FROM (
        SELECT salt, format('(%s,0)', page)::tid AS first, format('(%s,0)', page + step)::tid AS next
        FROM (
          SELECT
            convert_to('${salt}' || array_agg(pg_relation_filenode(relid))::text, 'UTF8') AS salt,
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
  return stream(session, withPinnedSettings(query), [sink.known.join(), sql], (text) => {
    if (text) passChunk(text, sink);
  });
}
