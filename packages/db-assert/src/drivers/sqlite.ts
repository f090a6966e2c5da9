import type { Driver, OnField, Parameter, Session } from './driver.ts';

interface Statement {
  /** Only `better-sqlite3` has it. */
  reader?: boolean;
  run(...parameters: Parameter[]): unknown;
  iterate(...parameters: Parameter[]): IterableIterator<Record<string, unknown>>;
}

/** What `better-sqlite3` and `node:sqlite` share. */
export interface SqliteDatabase {
  prepare(sql: string): Statement;
  exec(sql: string): unknown;
  close(): void;
  inTransaction?: boolean;
  isTransaction?: boolean;
  isOpen?: boolean;
}

export interface SqliteSession extends Session {
  /** Undefined if the driver is too old to say. */
  inTransaction(): boolean | undefined;
  /** Runs a statement that is meant to fail. */
  errorOf(sql: string): string;
}

export function sqliteDriver(database: SqliteDatabase): Driver {
  return { engine: 'sqlite', withSession: (work) => work(sessionOf(database)) };
}

function sessionOf(database: SqliteDatabase): SqliteSession {
  return {
    // A closed node:sqlite throws here. The next query explains it better.
    inTransaction: () =>
      database.isOpen !== false && (database.inTransaction ?? database.isTransaction),
    errorOf(sql) {
      try {
        database.exec(sql);
        return '';
      } catch (error) {
        return (error as Error).message;
      }
    },
    query: (sql, parameters, onField) =>
      new Promise((resolve) => resolve(stream(database.prepare(sql), parameters, onField))),
    async withTwin(work) {
      const [main] = database.prepare(`SELECT file FROM pragma_database_list LIMIT 1`).iterate();
      const Kind = database.constructor as new (file: unknown) => SqliteDatabase;
      const twin = new Kind(main!.file || ':memory:');
      try {
        return await work(sessionOf(twin));
      } finally {
        twin.close();
      }
    },
  };
}

function stream(statement: Statement, parameters: readonly Parameter[], onField: OnField): void {
  if (statement.reader === false) return void statement.run(...parameters);
  const rows = statement.iterate(...parameters);
  try {
    for (const row of rows) for (const field of Object.values(row)) onField(bytesOf(field));
  } finally {
    // After an error, node:sqlite would leave the statement running, and its lock held.
    rows.return?.();
  }
}

function bytesOf(field: unknown): string | null {
  if (field === null) return null;
  const bytes = ArrayBuffer.isView(field)
    ? Buffer.from(field.buffer, field.byteOffset, field.byteLength)
    : Buffer.from((field as string | number | bigint).toString());
  return bytes.toString('latin1');
}
