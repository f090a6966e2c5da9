import { DatabaseReadError } from '../errors.ts';
import type { Cell, ValueType } from '../values/cell.ts';
import type { Session } from './session.ts';
import type { UserQuery } from './user-query.ts';

export interface Column {
  name: string;
  type: ValueType;
  /** Its declared type, nullability and default. The table is altered if this changes. */
  definition: string;
  /** It may also hold text or bytes, whatever its type. */
  holdsAnything?: boolean;
  decode: (raw: string) => Cell;
}

/** One field for each column, in the dialect's own lossless form. */
export type RawRow = (string | null)[];

/** One or more whole rows as text. Pieces can be joined, and parsed together. */
export type OnPiece = (piece: string) => void;

export interface ScanSink {
  piece: OnPiece;
  /** A piece that is parsed by itself. It is in parts, since joining huge values would copy them. */
  alone(parts: readonly string[]): void;
  /** For a server that fingerprints rows itself. It may leave out the text of a known chunk. */
  chunk(fingerprint: string, text: string): void;
  /** The fingerprints of the chunks that we already have. */
  known: readonly string[];
}

/** The column holds one of these values. The server skips other rows, and we test the rest again. */
export interface Condition {
  column: string;
  values: readonly (string | bigint)[];
}

/** Lets through a row that meets every condition of any one of the lists. */
export type Filter = readonly (readonly Condition[])[];

export interface ScanRequest {
  table: Table;
  sink: ScanSink;
  filter?: Filter;
  /** The ids of the partitions whose rows are to be left out. */
  without: readonly number[];
  /** What the dialect has learnt about reading this table. It is kept from one scan to the next. */
  notes: Set<string>;
}

/**
 * - `current`: the rows are complete, and the catalogue still held when they were read.
 * - `complete`: the rows are complete, but only a new catalogue can show that this one still held.
 * - `again`: the rows are incomplete. The dialect has noted a better way for the next attempt.
 */
export type ScanOutcome = 'current' | 'complete' | 'again';

export interface Catalogue<T extends Table = Table> {
  tables: T[];
  /**
   * Reads the tables in a single statement. They then show one state of the database, and yet no
   * transaction of ours is open on a connection that the application may be using too.
   */
  scan(session: Session, requests: readonly ScanRequest[]): Promise<ScanOutcome>;
}

export interface Reader {
  /** With `latin1`, each character of a piece stands for one byte. */
  encoding: 'latin1' | 'utf8';
  /** Whether the server can test this condition without losing a row that would match. */
  canTest(condition: Condition): boolean;
  select(session: Session, conditions: readonly Condition[], onPiece: OnPiece): Promise<void>;
  /** @param most where to stop counting */
  count(session: Session, most?: number): Promise<number>;
  parse(pieces: string): RawRow[];
}

/** PostgreSQL's inheritance. A scan of a parent includes its partitions, but no other children. */
export interface Family {
  id: number;
  parents: number[];
  isPartition: boolean;
  hasPartitions: boolean;
}

export interface Table extends Reader {
  schema: string;
  name: string;
  /** Whether its name alone, without the schema, means this table. */
  isLocal: boolean;
  isView: boolean;
  family?: Family;
  /** If a row policy may hide rows from this account: an id of the table, so that we warn once. */
  rowSecurity?: string;
  /** Views, partitions, and the tables of other MySQL databases are watched only by name. */
  onlyByName: boolean;
  /** Its name in SQL, quoted and with its schema. */
  sql: string;
  columns: Column[];
  primaryKey: string[];
  /** Why it cannot be read, if that is known in advance. */
  unreadable?: string;
  /** Another connection holds a lock that a read would have to wait for. */
  isLocked?: boolean;
  /** For a search index whose rows do not show what it holds: text that changes when it does. */
  indexState?: string;
}

/** How often each row was found, by the row's identity. */
export type Tally = Map<string, number>;

/** A read whose result inside a transaction differs from its result outside. */
export interface Dispute {
  own: Tally;
  committed: Tally;
  /** The rows on which the two differ. */
  rows: string[];
  /** Repeats the read on the second connection. */
  readAgain(): Promise<Tally>;
}

export interface Transaction {
  /**
   * `open`: it may hide other connections' writes.
   * `unfit`: none is open, but this connection must not be read, so a second one is read instead.
   */
  state: 'open' | 'unfit';
  /** How the message begins if there is no second connection, unless the usual words fit. */
  problem?: string;
  /** Why writes are hidden and what to do about it, unless REPEATABLE READ is the reason. */
  staleness?: string;
  /** Makes a second connection, the twin, see the same tables under the same names, until `work` ends. */
  asTwin<T>(twin: Session, work: (twin: Session) => Promise<T>): Promise<T>;
  /** Whether the difference is provably made by this transaction's own writes alone. */
  explains(dispute: Dispute, twin: Session): Promise<boolean>;
}

export interface QueryResult {
  columns: Column[];
  rows: RawRow[];
}

export interface Dialect {
  /**
   * @param names the user's table names, which may point to further schemas
   * @param schemas those that the user's ORM works in
   */
  catalogue(
    session: Session,
    names: readonly string[],
    schemas: readonly string[],
  ): Promise<Catalogue>;
  /** A statement that fails would end the user's transaction, so no scan may use an old catalogue. */
  needsFreshCatalogue?: boolean;
  /** Runs the user's own query, in such a way that it cannot write. */
  query(session: Session, query: UserQuery, schemas: readonly string[]): Promise<QueryResult>;
  /** Stops the statement that `reader` is running, which starts with the comment `reader.tag`. */
  cancel?(twin: Session, reader: Session): Promise<void>;
  /** Undefined if every read on this connection sees all that has been committed. */
  transaction(session: Session): Promise<Transaction | undefined>;
  /** The columns that are declared as foreign keys or as identity columns. */
  keyColumns(session: Session): Promise<ColumnName[]>;
  /** How the server writes these values of a type. The list may end at the first null. */
  spellings?(
    session: Session,
    type: string,
    texts: readonly string[],
    isView: boolean,
  ): Promise<Spelling[]>;
}

export type ColumnName = [schema: string, table: string, column: string];

/** Null for text that is no value of the type. */
export type Spelling = string | null;

export function outsideIsInTransaction(): DatabaseReadError {
  return new DatabaseReadError('The "outside" connection must have no transaction open.');
}

export function needsPrimary(problem: string): DatabaseReadError {
  return new DatabaseReadError(
    `${problem}. Give database() the primary server, as its connection or as "outside".`,
  );
}

export function quoteName(name: string, mark: '"' | '`'): string {
  return mark + name.split(mark).join(mark + mark) + mark;
}

export function inGroupsOf<T>(size: number, items: readonly T[]): T[][] {
  const groups: T[][] = [];
  for (let start = 0; start < items.length; start += size) {
    groups.push(items.slice(start, start + size));
  }
  return groups;
}

/** Turns the fields of `width` columns at a time into rows. */
export function rowsFromColumns(width: number, columns: readonly RawRow[]): RawRow[] {
  const rows: RawRow[] = [];
  for (const group of inGroupsOf(width, columns)) {
    for (let row = 0; row < group[0]!.length; row++) {
      rows.push(group.map((column) => column[row] as string | null));
    }
  }
  return rows;
}

export function whereClause(tests: readonly string[]): string {
  return tests.length > 0 ? `WHERE ${tests.join(' AND ')}` : '';
}

/** The filter as tests for `whereClause`. There are none if it lets every row through. */
export function filterTests(
  filter: Filter | undefined,
  toTest: (condition: Condition) => string,
): string[] {
  if (!filter || filter.some((conditions) => conditions.length === 0)) return [];
  return [`(${filter.map((conditions) => conditions.map(toTest).join(' AND ')).join(' OR ')})`];
}

/** A query of the number of rows, as text, which no library rounds or parses. */
export function countSql(table: string, textType: string, most?: number): string {
  const rows = most === undefined ? table : `(SELECT 1 FROM ${table} LIMIT ${most}) AS counted`;
  // The limit overrides MySQL's sql_select_limit.
  return `SELECT CAST(count(*) AS ${textType}) AS n FROM ${rows} LIMIT 1`;
}
