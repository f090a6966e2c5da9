import type { Driver, Parameter, Session } from './driver.ts';

type Result = Record<string, unknown>;

/** What `better-sqlite3` and `node:sqlite` share. */
export interface SqliteDatabase {
  prepare(sql: string): {
    /** Only `better-sqlite3` has it. */
    reader?: boolean;
    run(...parameters: Parameter[]): unknown;
    iterate(...parameters: Parameter[]): Iterable<Result>;
  };
  close(): void;
  inTransaction?: boolean;
  isTransaction?: boolean;
}

export interface SqliteSession extends Session {
  /** Undefined if the driver is too old to say. */
  inTransaction(): boolean | undefined;
}

export function sqliteDriver(database: SqliteDatabase): Driver {
  return { engine: 'sqlite', withSession: (work) => work(sessionOf(database)) };
}

function sessionOf(database: SqliteDatabase): SqliteSession {
  return {
    inTransaction: () => database.inTransaction ?? database.isTransaction,
    query: (sql, parameters, onField) =>
      new Promise((resolve) => {
        const statement = database.prepare(sql);
        if (statement.reader === false) statement.run(...parameters);
        else {
          for (const row of statement.iterate(...parameters)) {
            for (const field of Object.values(row)) onField(bytesOf(field));
          }
        }
        resolve();
      }),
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

function bytesOf(field: unknown): string | null {
  if (field === null) return null;
  const bytes = ArrayBuffer.isView(field)
    ? Buffer.from(field.buffer, field.byteOffset, field.byteLength)
    : Buffer.from((field as string | number | bigint).toString());
  return bytes.toString('latin1');
}
