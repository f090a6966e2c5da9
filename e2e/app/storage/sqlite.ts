import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import type { Database, Statement, Value } from './database.ts';

// Emails are not unique, so that a double submit does visible damage.
const SCHEMA = `
  CREATE TABLE teams (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    size INTEGER NOT NULL,
    updated_at TEXT NOT NULL
  );
  CREATE TABLE users (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    email TEXT NOT NULL,
    team_id INTEGER NOT NULL REFERENCES teams (id),
    joined_on TEXT NOT NULL
  );
  CREATE TABLE sessions (
    token TEXT PRIMARY KEY,
    last_seen_at TEXT NOT NULL
  );`;

export function openSqlite(): Database {
  const folder = mkdtempSync(join(tmpdir(), 'unflake-demo-'));
  const file = join(folder, 'demo.sqlite');
  const sqlite = new Sqlite(file);
  // WAL lets a test read through its own connection while the app writes.
  sqlite.pragma('journal_mode = WAL');
  sqlite.exec(SCHEMA);

  const write = sqlite.transaction((statements: Statement[]) => {
    for (const { sql, values = [] } of statements) sqlite.prepare(sql).run(values);
  });
  return {
    location: { dialect: 'sqlite', file },
    read: <Row>(sql: string, values: Value[] = []) =>
      attempt(() => sqlite.prepare(sql).all(values) as Row[]),
    write: (statements) => attempt(() => write.immediate(statements)),
    async close() {
      sqlite.close();
      await rm(folder, { recursive: true });
    },
  };
}

/** The driver is synchronous, and callers expect a failure as a rejection. */
function attempt<T>(work: () => T): Promise<T> {
  return new Promise((resolve) => resolve(work()));
}
