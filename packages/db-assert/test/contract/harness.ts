import { afterEach, beforeEach, expect } from 'vitest';
import { database, type Connection, type Database } from '../../src/index.ts';

export type Engine = 'postgres' | 'mariadb' | 'mysql' | 'sqlite';
export type Sql = (sql: string) => Promise<unknown>;

export interface Link {
  connection: Connection;
  /** Runs one statement on the connection under test. */
  own: Sql;
  close: () => unknown;
}

export interface LibraryLink extends Link {
  /** Opens a transaction in the library's own way. Closing that rolls it back. */
  begin(): Promise<Link>;
  needsOutside?: boolean;
}

export interface Target<L extends Link = Link> {
  engine: Engine;
  /** Empties the database, and connects to it. */
  open(): Promise<L>;
  /** Runs statements as the application would: on another connection, where there can be one. */
  app: Sql;
}

export const PATIENT = { stableFor: 0, interval: 5, timeout: '60s' } as const;

/** For a wait that is meant to fail. */
export const SOON = { timeout: 30 };

/** Gives each test a fresh database with a few users and teams. */
export function useDatabase<L extends Link>(target: Target<L>) {
  const context = {} as L & { db: Database };
  beforeEach(async () => {
    Object.assign(context, await target.open());
    context.db = database(context.connection, PATIENT);
    await target.app(`
      CREATE TABLE users (id int PRIMARY KEY, name varchar(50), team int);
      CREATE TABLE teams (id int PRIMARY KEY, size int, touched int);
      INSERT INTO users VALUES (1, 'Alice', 7), (2, 'Bob', 8);
      INSERT INTO teams VALUES (7, 3, 0), (8, 1, 0)`);
  });
  afterEach(async () => {
    await context.db.close();
    await context.close();
  });
  return context;
}

export async function failureOf(work: Promise<unknown>, name = 'AssertionError'): Promise<string> {
  const error = await work.then(
    () => expect.unreachable('It passed.'),
    (error: Error) => error,
  );
  expect(error.name, error.stack).toBe(name);
  return error.message;
}

export const only = (changes: object) => ({ inserted: [], updated: [], deleted: [], ...changes });
export const nothing = () => {};
export const ADD_ADA = `INSERT INTO users VALUES (3, 'Ada', 7)`;
export const ADA = { id: 3, name: 'Ada', team: 7 };
