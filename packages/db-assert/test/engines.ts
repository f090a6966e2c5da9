import type { DatabaseServer } from '@unflake/lib-testing';
import Sqlite from 'better-sqlite3';
import mysql from 'mysql2/promise';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll } from 'vitest';
import { nothing, type Engine, type Link, type Sql, type Target } from './contract/harness.ts';

/** A database that lasts for a file or a group of tests. */
export interface Place {
  engine: Engine;
  /** Of a server. It always has the port. */
  config: DatabaseServer['connection'];
  /** Of SQLite. */
  file: string;
  url: string;
  app: Sql;
  targetOf<L extends Link>(open: (place: Place) => L | Promise<L>): Target<L>;
}

function placeOf(engine: Engine, app: Sql, empty: () => unknown): Place {
  const place = { engine, app } as Place;
  place.targetOf = (open) => ({ engine, app, open: async () => (await empty(), open(place)) });
  return place;
}

function useServer(
  place: Place,
  scheme: string,
  start: () => Promise<DatabaseServer>,
  connectAdmin: () => Promise<{ end(): Promise<void> }>,
) {
  let server: DatabaseServer | undefined;
  let admin: { end(): Promise<void> } | undefined;
  // The first run may have to install the server.
  beforeAll(async () => {
    server = await start();
    const { user, host, port, database } = (place.config = server.connection);
    place.url = `${scheme}://${user}@${host}:${port}/${database}`;
    admin = await connectAdmin();
  }, 600_000);
  afterAll(async () => {
    await admin?.end();
    await server?.stop();
  });
  return place;
}

export const EMPTY_POSTGRES = `DROP SCHEMA IF EXISTS public, other CASCADE; CREATE SCHEMA public; SET TimeZone = 'UTC'`;

export function usePostgres(start: () => Promise<DatabaseServer>) {
  let admin: pg.Client;
  const app = (sql: string) => admin.query(sql);
  const place = placeOf('postgres', app, () => app(EMPTY_POSTGRES));
  return useServer(place, 'postgres', start, async () => (admin = await connectPg(place)));
}

export function useMysql(engine: 'mariadb' | 'mysql', start: () => Promise<DatabaseServer>) {
  let admin: mysql.Connection;
  const app = (sql: string) => admin.query(sql);
  const place = placeOf(engine, app, () =>
    app('DROP DATABASE IF EXISTS other; DROP DATABASE test; CREATE DATABASE test; USE test'),
  );
  return useServer(place, engine, start, async () => {
    admin = await mysql.createConnection({ ...place.config, multipleStatements: true });
    await app(`SET sql_mode = 'ANSI_QUOTES,STRICT_ALL_TABLES', time_zone = '+00:00';
      SET GLOBAL time_zone = '-07:00', GLOBAL innodb_file_per_table = 0`);
    return admin;
  });
}

/** Two copies of SQLite in one process cannot share a file, so `app` must use the same one. */
export function useSqlite(open: (file: string) => { exec: Sql; close(): unknown } = betterSqlite) {
  let folder: string;
  let files = 0;
  let admin: ReturnType<typeof open> | undefined;
  const app = (sql: string) => admin!.exec(sql);
  const place = placeOf('sqlite', app, async () => {
    await admin?.close();
    place.file = join(folder, `${++files}.db`);
    place.url = `sqlite:${place.file}`;
    admin = open(place.file);
    await app('PRAGMA synchronous = OFF; PRAGMA journal_mode = WAL');
  });
  beforeAll(() => void (folder = mkdtempSync(join(tmpdir(), 'db-assert-'))));
  afterAll(async () => {
    await admin?.close();
    rmSync(folder, { recursive: true });
  });
  return place;
}

function betterSqlite(file: string) {
  const connection = new Sqlite(file);
  return { exec: async (sql: string) => connection.exec(sql), close: () => connection.close() };
}

export async function connectPg({ config }: Pick<Place, 'config'>, overrides: object = {}) {
  const client = new pg.Client({ ...config, ...overrides });
  await client.connect();
  return client;
}

export function linkTo(connection: pg.Client | pg.Pool | mysql.Connection): Link {
  return {
    connection,
    own: (sql) => (connection as pg.Client).query(sql),
    close: () => connection.end().catch(nothing),
  };
}

export const pgClient = (place: Place) => connectPg(place).then(linkTo);
export const mysqlConnection = ({ config }: Place) => mysql.createConnection(config).then(linkTo);
