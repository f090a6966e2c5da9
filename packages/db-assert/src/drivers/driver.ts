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

export interface Driver {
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
