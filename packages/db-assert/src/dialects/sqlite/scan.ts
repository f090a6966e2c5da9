import type { ScanOutcome, ScanRequest } from '../dialect.ts';
import { dealer, unionOf, type Part } from '../parts.ts';
import type { Session } from '../session.ts';
import { hasLargeValuesSql, largeRowsPart } from './large-rows.ts';
import { largeRowFields, pieceSql, rowidForRanges, rowsSql, type Relation } from './read.ts';

type Size = 'small' | 'large values' | 'many rows';

/** A chunk has the rows whose rowids differ only in these bits. */
const RANGE = 255;

export async function sqliteScan(
  session: Session,
  requests: readonly ScanRequest[],
  relations: ReadonlyMap<string, Relation>,
): Promise<ScanOutcome> {
  // A table that grows between the two statements is still read correctly, though with more memory.
  const sizes = new Map<ScanRequest, Size>();
  const relationOf = ({ table }: ScanRequest): Relation => relations.get(table.sql)!;
  const probes = requests
    .filter(({ filter }) => !filter)
    .map((request): Part => ({
      sql: `SELECT ${sizeSql(relationOf(request))} AS size`,
      onField: (size) => sizes.set(request, size as Size),
    }));
  await run(session, probes);
  await run(
    session,
    requests.map((each) => partFor(each, relationOf(each), sizes.get(each))),
  );
  return 'complete';
}

async function run(session: Session, parts: readonly Part[]): Promise<void> {
  if (parts.length === 0) return;
  const { onField, finish } = dealer(parts, null);
  await session.query(
    unionOf(parts, 'SELECT NULL', (sql) => sql),
    [],
    onField,
  );
  finish();
}

function sizeSql(relation: Relation): string {
  const { sql } = relation;
  const rowid = rowidForRanges(relation);
  const isSmall = rowid && `(SELECT 1 FROM ${sql} LIMIT 1 OFFSET ${RANGE + 1}) IS NULL`;
  const hasLargeValues = hasLargeValuesSql(sql, largeRowFields(relation));
  return `CASE WHEN ${hasLargeValues ?? 0} THEN 'large values'
    WHEN ${isSmall ?? 0} THEN 'small' ELSE 'many rows' END`;
}

function partFor({ sink, filter }: ScanRequest, relation: Relation, size: Size | undefined): Part {
  const { sql } = relation;
  if (size === 'large values') return largeRowsPart(sql, largeRowFields(relation), sink);
  const part = (query: string): Part => ({
    sql: query,
    onField: (text) => void (text && sink.piece(text)),
  });
  const rowid = rowidForRanges(relation);
  if (!rowid || filter) return part(rowsSql(relation, filter));

  const piece = pieceSql(relation, (field) => `group_concat(${field})`);
  if (size === 'small') return part(`SELECT coalesce(${piece}, '') AS piece FROM ${sql} t`);
  return part(`
    SELECT (
      SELECT ${piece} FROM ${sql} t
      WHERE t.${rowid} BETWEEN ranges.first AND (ranges.first | ${RANGE})) AS piece
    FROM (
      WITH RECURSIVE starts(first) AS (
        SELECT min(${rowid}) FROM ${sql}
        UNION ALL
        SELECT (SELECT min(t.${rowid}) FROM ${sql} t WHERE t.${rowid} > (starts.first | ${RANGE}))
        FROM starts WHERE starts.first IS NOT NULL)
      SELECT first FROM starts WHERE first IS NOT NULL) ranges`);
}
