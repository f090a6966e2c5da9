import { DatabaseReadError } from '../errors.ts';
import type { Cell, ValueType } from '../values/cell.ts';
import type { Session } from './session.ts';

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
  known: readonly string[];
  /** The ids of the partitions whose rows are to be left out. */
  without: readonly number[];
}

/** Lets the server skip rows that cannot match. The client has the last word. */
export interface Condition {
  column: string;
  value: string | bigint;
}

export interface Reader {
  /** With `latin1`, each character of a piece stands for one byte. */
  encoding: 'latin1' | 'utf8';
  /** Reads every row in one statement, so it sees one state and needs no transaction. */
  scan(session: Session, sink: ScanSink): Promise<void>;
  select(session: Session, conditions: readonly Condition[], onPiece: OnPiece): Promise<void>;
  parse(pieces: string): RawRow[];
}

/** PostgreSQL's inheritance. A scan of a parent includes its partitions, but no other children. */
export interface Family {
  id: number;
  parents: number[];
  isPartition: boolean;
}

export interface Table extends Reader {
  schema: string;
  name: string;
  /** Whether its name alone, without the schema, means this table. */
  isLocal: boolean;
  isView: boolean;
  family?: Family;
  /** Set if a row policy may hide rows from this account. It identifies the table for good. */
  rowSecurity?: string;
  /** Views, partitions, and the tables of other MySQL databases are watched only by name. */
  onlyByName: boolean;
  /** Quoted and qualified. */
  sql: string;
  columns: Column[];
  primaryKey: string[];
  /** Why it cannot be read, if that is known in advance. */
  unreadable?: string;
}

export interface Transaction {
  /**
   * `open`: it may hide other connections' writes.
   * `unfit`: none is open, but a read would open one for good, or see uncommitted writes.
   */
  state: 'open' | 'unfit';
  /** Makes a second connection see the same tables under the same names, until `work` ends. */
  asTwin<T>(twin: Session, work: (twin: Session) => Promise<T>): Promise<T>;
  /** When the twin finds other rows: is that provably down to this transaction's own writes? */
  hidesNothing?(twin: Session): Promise<boolean>;
  /** Makes the twin see the latest version of each row, this transaction's own included. */
  showUncommitted?(twin: Session): Promise<void>;
}

export interface Dialect {
  /** @param names the user's table names, which may point to further schemas */
  catalogue(session: Session, names: readonly string[]): Promise<Table[]>;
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
