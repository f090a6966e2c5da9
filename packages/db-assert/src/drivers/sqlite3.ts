import { promisify } from 'node:util';
import type { Channel, Driver } from './driver.ts';
import { asBytes, passRow, rowFieldTypes } from './fields.ts';

type Callback = (error: Error | null) => void;

interface Statement {
  each(onRow: (error: Error | null, row: unknown) => void, done: () => void): unknown;
  finalize(done: () => void): unknown;
}

/** A database of the `sqlite3` package. */
export interface Sqlite3Database {
  filename: string;
  prepare(sql: string, done: Callback): Statement;
  exec(sql: string, done: Callback): unknown;
  close(done: Callback): unknown;
}

type Sqlite3Kind = new (file: string, mode: number, done: Callback) => Sqlite3Database;

// Read and write, as a journal may need recovering, but never create. Safe across threads.
const OPEN_EXISTING = 0x2 | 0x10000;

export function sqlite3Driver(database: Sqlite3Database): Driver {
  return { withChannel: (work) => work(channelOf(database)) };
}

function openSqlite3(Kind: Sqlite3Kind, file: string): Promise<Sqlite3Database> {
  return new Promise((resolve, reject) => {
    const database: Sqlite3Database = new Kind(file, OPEN_EXISTING, (error) =>
      error ? reject(error) : resolve(database),
    );
  });
}

function closeSqlite3(database: Sqlite3Database): Promise<void> {
  return promisify(database.close.bind(database))();
}

function channelOf(database: Sqlite3Database): Channel {
  return {
    engine: 'sqlite',
    exec: (statements) => promisify(database.exec.bind(database))(statements.join(';')),
    connection: database,
    query: (sql, _parameters, onField) =>
      stream(database, sql, (row) => passRow(row, asBytes, onField)),
    async describe(sql) {
      let only: unknown;
      await stream(database, sql, (row) => (only = row));
      return rowFieldTypes(only);
    },
    async withTwin(work) {
      const twin = await openSqlite3(database.constructor as Sqlite3Kind, database.filename);
      try {
        return await work(channelOf(twin));
      } finally {
        await closeSqlite3(twin);
      }
    },
  };
}

/** It ends once the statement is finalized. One that is not keeps the database busy. */
async function stream(
  database: Sqlite3Database,
  sql: string,
  onRow: (row: unknown) => void,
): Promise<void> {
  const statement = await new Promise<Statement>((resolve, reject) => {
    const prepared: Statement = database.prepare(sql, (error) =>
      error ? reject(error) : resolve(prepared),
    );
  });
  try {
    await new Promise<void>((resolve, reject) => {
      statement.each((error, row) => (error ? reject(error) : onRow(row)), resolve);
    });
  } finally {
    await new Promise<void>((resolve) => statement.finalize(resolve));
  }
}
