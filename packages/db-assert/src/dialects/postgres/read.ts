import { createHash } from 'node:crypto';
import type { Parameter, Session } from '../../drivers/driver.ts';
import type { ValueType } from '../../values/cell.ts';
import {
  quoteName,
  rowsFromColumns,
  whereClause,
  type Condition,
  type OnPiece,
  type RawRow,
  type ScanSink,
  type Table,
} from '../dialect.ts';
import { parseArrays } from './array-literal.ts';
import { withPinnedSettings } from './settings.ts';
import type { PostgresType } from './types.ts';

type PostgresColumn = PostgresType & { name: string };

interface Relation {
  sql: string;
  kind: string;
  columns: PostgresColumn[];
  byPages: boolean;
  /** Changes whenever the same stored rows could read differently. */
  layout: string;
}

const FINGERPRINT_LENGTH = 64;

/** A piece is one array literal for each column. */
export function postgresReader(relation: Relation): Pick<Table, 'scan' | 'select' | 'parse'> {
  // The children of an inheritance parent are watched as tables of their own.
  const ownRows = `${relation.kind === 'r' ? 'ONLY ' : ''}${relation.sql}`;
  return {
    scan: (session, sink) =>
      relation.byPages
        ? scanPages(session, relation, ownRows, sink)
        : selectRows(session, relation, ownRows, [], sink.piece),
    select: (session, conditions, onPiece) =>
      selectRows(session, relation, relation.sql, conditions, onPiece),
    parse: (pieces) =>
      rowsFromColumns(relation.columns.length || 1, parseArrays(pieces) as RawRow[]),
  };
}

type ToLiteral = (field: string, type: ValueType) => string;

const oneRow: ToLiteral = (field) => `ARRAY[${field}]::text`;

// These never need quotes, and joining them is much faster than printing an array.
const BARE_KINDS = [
  'integer',
  'decimal',
  'float',
  'float32',
  'date',
  'datetime',
  'instant',
  'uuid',
];

const manyRows: ToLiteral = (field, { kind }) =>
  BARE_KINDS.includes(kind)
    ? `'{' || string_agg(coalesce(${field}::text, 'NULL'), ',') || '}'`
    : `array_agg(${field})::text`;

function pieceSql(columns: PostgresColumn[], toLiteral: ToLiteral): string {
  if (columns.length === 0) return toLiteral('0', { kind: 'integer' });
  const literals = columns.map(({ name, type, isPlain }) => {
    const column = `t.${quoteName(name, '"')}`;
    // IS NULL would also be true of a composite whose fields are all null.
    const asText = `CASE num_nulls(${column}) WHEN 0 THEN concat(${column}) END`;
    return toLiteral(isPlain ? column : asText, type);
  });
  return `array_to_string(ARRAY[${literals.join(', ')}], '')`;
}

function selectRows(
  session: Session,
  { columns, kind }: Relation,
  from: string,
  conditions: readonly Condition[],
  onPiece: OnPiece,
): Promise<void> {
  const parameters: Parameter[] = [];
  const tests = conditions.flatMap(({ column, value }) => {
    const { comparesAs } = columns.find(({ name }) => name === column)!;
    if (!comparesAs) return [];
    return `t.${quoteName(column, '"')} = $${parameters.push(value)}::text::${comparesAs}`;
  });
  const piece = pieceSql(columns, oneRow);
  const query = `SELECT ${piece} FROM ${from} t ${whereClause(tests)}`;
  return session.query(withPinnedSettings(query, kind === 'v'), parameters, (text) => {
    if (text) onPiece(text);
  });
}

/**
 * PostgreSQL never changes a row in place. So a range of pages holds the same data for as long as
 * it holds the same row versions, and those can be fingerprinted without reading any column.
 * VACUUM FULL moves versions about, which is why the table's files are part of the fingerprint.
 */
function scanPages(
  session: Session,
  { sql, kind, columns, layout }: Relation,
  from: string,
  sink: ScanSink,
): Promise<void> {
  const parts =
    kind === 'p' ? 'pg_partition_tree($1::text::regclass)' : '(SELECT $1::text::regclass AS relid)';
  const partition = kind === 'p' ? ' || oidsend(t.tableoid)' : '';
  const versions = `string_agg(tidsend(t.ctid) || xidsend(t.xmin) || cidsend(t.cmin)${partition}, '')`;
  const rowsInRange = `${from} t WHERE t.ctid >= r.first AND t.ctid < r.next`;
  const query = `
    SELECT r.fingerprint || CASE
      WHEN r.fingerprint IN (SELECT unnest(string_to_array($3::text, ','))) THEN ''
      ELSE (SELECT ${pieceSql(columns, manyRows)} FROM ${rowsInRange}) END
    FROM (
      SELECT r.first, r.next,
        (SELECT encode(sha256(r.salt || ${versions}), 'hex') FROM ${rowsInRange}) AS fingerprint
      FROM (
        SELECT salt, format('(%s,0)', page)::tid AS first, format('(%s,0)', page + step)::tid AS next
        FROM (
          SELECT
            convert_to($2::text || array_agg(pg_relation_filenode(relid))::text, 'UTF8') AS salt,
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
  const salt = createHash('sha256').update(layout).digest('hex');
  return session.query(withPinnedSettings(query), [sql, salt, sink.known.join()], (text) => {
    if (!text) return;
    // A copy, because a slice would keep the whole text in memory.
    const fingerprint = Buffer.from(text.slice(0, FINGERPRINT_LENGTH)).toString();
    sink.chunk(fingerprint, text.slice(FINGERPRINT_LENGTH));
  });
}
