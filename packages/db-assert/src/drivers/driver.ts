import { DatabaseReadError } from '../errors.ts';

export type Engine = 'postgres' | 'pglite' | 'mysql' | 'sqlite';

/** Called for each field of each row as it arrives, so that no result piles up in memory. */
export type OnField = (text: string | null) => void;

/** Lends a connection until `work` ends. */
export type Lend = <T>(work: (channel: Channel) => Promise<T>) => Promise<T>;

/** One connection, ours for the length of one read. */
export interface Channel {
  engine: Engine;
  /**
   * On MySQL and SQLite, a field arrives as its bytes, one character for each.
   * @param parameters only PostgreSQL has any
   */
  query(sql: string, parameters: readonly string[], onField: OnField): Promise<void>;
  /** MySQL and SQLite: the columns of a query that has exactly one row. */
  describe?(sql: string): Promise<FieldType[]>;
  /** The object that stands for the connection, for as long as that is open. */
  connection?: object;
  /** SQLite: we opened it for this read alone. */
  isFresh?: boolean;
  /** Its library gathers a whole result before it hands over any of it. */
  gathersRows?: boolean;
  /** It is inside a READ COMMITTED transaction that was opened for this read alone. */
  hasOwnTransaction?: boolean;
  /** Lends a second connection with the same settings, if the library gives us a way to one. */
  withTwin?: Lend;
  /** Ends a connection of our own, so that a read which was given up holds nothing. */
  abandon?(): void;
  /** SQLite: undefined if the library does not say. */
  inTransaction?(): boolean | undefined;
  /** SQLite: runs statements with nothing in between, as far as the first that fails. */
  exec?(statements: readonly string[]): Promise<void>;
}

export interface FieldType {
  name: string;
  /** The name that MySQL's protocol gives it, such as `NEWDECIMAL`. It is empty on SQLite. */
  type: string;
  length?: number;
}

/** Where an ORM or a URL looks for a table whose name has no schema. */
export interface Naming {
  /** Undefined if the connection's own search path decides. */
  schema?: string;
  /** The schemas of the tables whose models name one. */
  schemaOf?: ReadonlyMap<string, string>;
  /** Outside PostgreSQL, Sequelize imitates a schema with a prefix on each table's name. */
  prefix?: string;
}

export interface Driver {
  naming?(engine: Engine): Naming;
  withChannel: Lend;
  /** For a library whose ordinary channel may use another connection for each statement. */
  withPinnedChannel?: Lend;
  /** Only a driver that opened its own connections has it. */
  close?(): Promise<void>;
}

export interface ErrorEmitter {
  on(event: 'error', listener: (error: unknown) => void): unknown;
  removeListener(event: 'error', listener: (error: unknown) => void): unknown;
}

/** A lost connection fails the query too. Without a listener it would also end the process. */
export function ignoreError(): void {}

export function unexpectedReply(what: string): DatabaseReadError {
  return new DatabaseReadError(
    `The driver's reply had a shape that db-assert does not know: ${what}.`,
  );
}

const LOST =
  /^(08...|57P0[123]|ECONNRESET|EPIPE|ER_CONNECTION_KILLED|CONNECTION_(CLOSED|ENDED|DESTROYED)) |terminated|not queryable|not open|is closed|after calling end|cannot enqueue/i;

export function isConnectionLost(error: unknown): boolean {
  const { code, message, fatal } = Object(error) as Record<string, unknown>;
  return fatal === true || LOST.test(`${String(code)} ${String(message)}`);
}

/** A SQLite writer has the file for a moment. A server would wait by itself. */
export function isBusy(error: unknown): boolean {
  return /^(SQLITE_BUSY\w*: )?database is locked$/.test(`${(error as Error | undefined)?.message}`);
}

/** MySQL has given up waiting for a table's lock. */
export function isLockWaitOver(error: unknown): boolean {
  return (error as { errno?: number } | undefined)?.errno === 1205;
}

export function isSelect(sql: string): boolean {
  return /^\s*(\/\*[^*]*\*\/\s*)*(SELECT|WITH)/.test(sql);
}
