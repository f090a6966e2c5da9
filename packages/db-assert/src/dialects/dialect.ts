import type { Session } from '../drivers/driver.ts';
import type { Cell, ValueType } from '../values/cell.ts';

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
  /** For a server that fingerprints rows itself. It may leave out the text of a known chunk. */
  chunk(fingerprint: string, text: string): void;
  known: readonly string[];
}

/** Lets the server skip rows that cannot match. The client has the last word. */
export interface Condition {
  column: string;
  value: string | bigint;
}

export interface Table {
  schema: string;
  name: string;
  /** Whether its name alone, without the schema, means this table. */
  isLocal: boolean;
  /** Views, and the tables of other MySQL databases, are watched only by name. */
  onlyByName: boolean;
  /** Quoted and qualified. */
  sql: string;
  columns: Column[];
  primaryKey: string[];
  /** Why it cannot be read, if that is known in advance. */
  unreadable?: string;
  /** Reads every row in one statement, so it sees one state and needs no transaction. */
  scan(session: Session, sink: ScanSink): Promise<void>;
  select(session: Session, conditions: readonly Condition[], onPiece: OnPiece): Promise<void>;
  parse(pieces: string): RawRow[];
}

export interface Transaction {
  /**
   * `open`: it may hide other connections' writes.
   * `unfit`: none is open, but a read would open one for good, or see uncommitted writes.
   */
  state: 'open' | 'unfit';
  /** Makes a second connection see the same tables under the same names. */
  prepareTwin(twin: Session): Promise<void>;
  /** When the twin finds other rows: is that provably down to this transaction's own writes? */
  explainsDifference: (twin: Session, twinAgrees: () => Promise<boolean>) => Promise<boolean>;
}

export interface Dialect {
  /** @param names the user's table names, which may point to further schemas */
  catalogue(session: Session, names: readonly string[]): Promise<Table[]>;
  /** Undefined if every read on this connection sees all that has been committed. */
  transaction(session: Session): Promise<Transaction | undefined>;
}

export function quoteName(name: string, mark: '"' | '`'): string {
  return mark + name.replaceAll(mark, mark + mark) + mark;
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
  return inGroupsOf(width, columns).flatMap((group) =>
    group[0]!.map((_, row) => group.map((column) => column[row] as string | null)),
  );
}

export function whereClause(tests: readonly string[]): string {
  return tests.length > 0 ? `WHERE ${tests.join(' AND ')}` : '';
}
