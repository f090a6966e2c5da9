import { whereClause, type ScanOutcome, type ScanRequest } from '../dialect.ts';
import { dealer, unionOf, type Part } from '../parts.ts';
import { answerTo, type Session } from '../session.ts';
import { oneRow, pieceSql, type Relation } from './pieces.ts';
import { testsOf } from './read.ts';
import { inOwnTimeZone, withPinnedSettings } from './settings.ts';
import { stream } from './stream.ts';
import { sizeSql, versionsPart, type Size } from './versions.ts';

const FIRST_USER_OID = 16384;

/** It changes whenever a table or a column is created, altered or dropped. */
export const CATALOGUE_STAMP: string = `concat(
  (SELECT sum(xmin::text::int8) FROM pg_class WHERE oid >= ${FIRST_USER_OID}), ' ',
  (SELECT sum(xmin::text::int8) FROM pg_attribute WHERE attrelid >= ${FIRST_USER_OID} AND attnum > 0))`;

const MARKER = '!';

export async function postgresScan(
  session: Session,
  requests: readonly ScanRequest[],
  relations: ReadonlyMap<string, Relation>,
  stamp: string,
): Promise<ScanOutcome> {
  const relationOf = ({ table }: ScanRequest): Relation => relations.get(table.sql)!;
  const sizes = await sizesOf(session, requests.map(relationOf));
  const parameters: string[] = [];
  let isCurrent = false;
  const parts: Part[] = [
    { sql: `SELECT ${CATALOGUE_STAMP}`, onField: (text) => void (isCurrent = text === stamp) },
    ...requests.map((request) => {
      const relation = relationOf(request);
      return partFor(request, relation, sizes[relation.oid] ?? 'many rows', parameters);
    }),
  ];
  const query = unionOf(parts, `SELECT '${MARKER}'`, (sql) => `(${sql})`);
  const { onField, finish } = dealer(parts, MARKER);
  await stream(session, withPinnedSettings(withLowEstimate(query)), parameters, (text) => {
    if (text) onField(text);
  });
  finish();
  return isCurrent ? 'current' : 'complete';
}

function partFor(
  { sink, filter, without }: ScanRequest,
  relation: Relation,
  size: Size,
  parameters: string[],
): Part {
  const { sql, kind, columns } = relation;
  // The children of an inheritance parent are read as tables of their own.
  const from = `${kind === 'r' ? 'ONLY ' : ''}${sql}`;
  const tests = without.length > 0 ? [`t.tableoid NOT IN (${without.join()})`] : [];
  const narrowing = testsOf(relation, filter, parameters);
  if (relation.byVersions && narrowing.length === 0) {
    return versionsPart({ relation, from, tests, sink }, size, parameters);
  }
  const rows = `SELECT ${pieceSql(columns, oneRow)} FROM ${from} t ${whereClause([...tests, ...narrowing])}`;
  return { sql: kind === 'v' ? inOwnTimeZone(rows) : rows, onField: (text) => sink.piece(text!) };
}

/** A table that grows after this is still read correctly, though with more memory. */
async function sizesOf(
  session: Session,
  relations: readonly Relation[],
): Promise<Record<number, Size>> {
  const oids = relations
    .filter(({ byVersions, kind }) => byVersions && kind === 'r')
    .map(({ oid }) => oid);
  if (oids.length === 0) return {};
  const query = `SELECT json_object_agg(id, ${sizeSql('id')})::text
    FROM unnest('{${oids.join()}}'::oid[]) AS id`;
  return JSON.parse(await answerTo(session, query)) as Record<number, Size>;
}

/**
 * PostgreSQL compiles a statement whose estimated cost is high, which for one of many parts takes
 * seconds. It counts a tenth of the cost under a limit that it cannot foresee, and NULL is no limit.
 */
function withLowEstimate(query: string): string {
  const limited = (sql: string): string =>
    `SELECT * FROM (${sql}) AS parts LIMIT (SELECT NULL::int8)`;
  return limited(limited(limited(query)));
}
