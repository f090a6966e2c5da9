import { afterEach, beforeEach, expect } from 'vitest';
import { database, type Connection, type Database } from '../../src/index.ts';

export type Engine = 'postgres' | 'mariadb' | 'sqlite';
export type Sql = (sql: string) => Promise<unknown>;

export interface Link {
  connection: Connection;
  /** Runs one statement on the connection under test. */
  own: Sql;
  close(): unknown;
}

export interface Target {
  engine: Engine;
  /** Empties the database, and connects to it. */
  open(): Promise<Link>;
  /** Runs statements as the application would: on another connection, where there can be one. */
  app: Sql;
}

export interface Context extends Link {
  db: Database;
}

/** For a wait that is meant to fail. */
export const SOON = { timeout: 30 };

/** Gives each test a fresh database with a few users and teams. */
export function useDatabase(target: Target): Context {
  const context = {} as Context;
  beforeEach(async () => {
    Object.assign(context, await target.open());
    context.db = database(context.connection, { stableFor: 0, interval: 5, timeout: '60s' });
    await target.app(`
      CREATE TABLE users (id int PRIMARY KEY, name varchar(50), team int);
      CREATE TABLE teams (id int PRIMARY KEY, size int, touched int);
      INSERT INTO users VALUES (1, 'Alice', 7), (2, 'Bob', 8);
      INSERT INTO teams VALUES (7, 3, 0), (8, 1, 0)`);
  });
  afterEach(() => context.close());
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
