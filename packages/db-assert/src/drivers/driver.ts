export type Parameter = string | bigint;

/** Called for each field of each row as it arrives, so that no result piles up in memory. */
export type OnField = (text: string | null) => void;

/** One connection, ours for the length of one read. */
export interface Session {
  /** On MySQL and SQLite, a field arrives as its bytes, one character for each. */
  query(sql: string, parameters: readonly Parameter[], onField: OnField): Promise<void>;
  /** Opens a second connection with the same settings, and closes it afterwards. */
  withTwin<T>(work: (twin: Session) => Promise<T>): Promise<T>;
}

export interface Driver {
  engine: 'postgres' | 'pglite' | 'mysql' | 'sqlite';
  /** From a pool, it borrows a connection until `work` ends. */
  withSession<T>(work: (session: Session) => Promise<T>): Promise<T>;
}

export interface ErrorEmitter {
  on(event: 'error', listener: (error: unknown) => void): unknown;
  removeListener(event: 'error', listener: (error: unknown) => void): unknown;
}

export async function fieldsOf(
  session: Session,
  sql: string,
  parameters: readonly Parameter[] = [],
): Promise<(string | null)[]> {
  const fields: (string | null)[] = [];
  await session.query(sql, parameters, (text) => fields.push(text));
  return fields;
}

export function fromUtf8Bytes(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString();
}

const LOST =
  /^(08...|57P0[123]|ECONNRESET|EPIPE|ER_CONNECTION_KILLED) |terminated|not queryable|not open|is closed|after calling end|cannot enqueue/i;

export function isConnectionLost(error: unknown): boolean {
  const { code, message, fatal } = Object(error) as Record<string, unknown>;
  return fatal === true || LOST.test(`${String(code)} ${String(message)}`);
}

/** A SQLite writer has the file for a moment. A server would wait by itself. */
export function isBusy(error: unknown): boolean {
  return (error as Error | undefined)?.message === 'database is locked';
}
