import type { Connection } from '@unflake/db-assert';
import Sqlite from 'better-sqlite3';
import mysql from 'mysql2/promise';
import pg from 'pg';

export type Engine = 'PostgreSQL' | 'MariaDB' | 'SQLite';

/** A server's connection details, or a SQLite file. */
export type Address = object | string;

export type PlainRow = Record<string, unknown>;

export interface Link {
  connection: Connection;
  run(sql: string): Promise<unknown>;
  rows(sql: string): Promise<PlainRow[]>;
  close(): unknown;
}

export async function connect(engine: Engine, address: Address): Promise<Link> {
  if (engine === 'PostgreSQL') {
    const client = new pg.Client(address);
    await client.connect();
    const rows = async (sql: string): Promise<PlainRow[]> =>
      (await client.query<PlainRow>(sql)).rows;
    return { connection: client, run: rows, rows, close: () => client.end() };
  }
  if (engine === 'MariaDB') {
    const connection = await mysql.createConnection(address as object);
    const rows = async (sql: string): Promise<PlainRow[]> =>
      (await connection.query(sql))[0] as PlainRow[];
    return { connection, run: rows, rows, close: () => connection.end() };
  }
  const file = new Sqlite(address as string).exec('PRAGMA synchronous = OFF');
  return {
    connection: file,
    run: (sql) => Promise.resolve(file.exec(sql)),
    rows: (sql) => Promise.resolve(file.prepare<[], PlainRow>(sql).all()),
    close: () => file.close(),
  };
}

const FILL: Record<Engine, (count: number) => string> = {
  PostgreSQL: (count) => `
    SELECT n, 'User ' || n, 'user' || n || '@example.test', n % 100, n / 100.0,
      timestamp '2024-01-01' + n * interval '1 second' FROM generate_series(1, ${count}) n`,
  MariaDB: (count) => `
    SELECT seq, CONCAT('User ', seq), CONCAT('user', seq, '@example.test'), seq % 100, seq / 100,
      '2024-01-01' + INTERVAL seq SECOND FROM seq_1_to_${count}`,
  SQLite: (count) => `
    WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < ${count})
    SELECT n, 'User ' || n, 'user' || n || '@example.test', n % 100, n / 100.0,
      datetime(1704067200 + n, 'unixepoch') FROM s`,
};

export async function createTable(
  engine: Engine,
  link: Link,
  name: string,
  rows: number,
): Promise<void> {
  await link.run(`CREATE TABLE ${name} (id integer PRIMARY KEY, name varchar(50), email varchar(80),
    score integer, balance decimal(12,2), created_at ${engine === 'PostgreSQL' ? 'timestamp' : 'datetime'})`);
  await link.run(`INSERT INTO ${name} ${FILL[engine](rows)}`);
  // Otherwise autovacuum would run during somebody's turn.
  if (engine === 'PostgreSQL') await link.run(`VACUUM ANALYZE ${name}`);
}

const TEXT_OF_50_MB: Record<Engine, string> = {
  PostgreSQL: `(SELECT string_agg(md5(n::text), '') FROM generate_series(1, 1562500) n)`,
  MariaDB: `REPEAT(MD5('text'), 1562500)`,
  SQLite: 'hex(randomblob(25000000))',
};

export async function createLargeCell(engine: Engine, link: Link, name: string): Promise<void> {
  const type = engine === 'MariaDB' ? 'longtext' : 'text';
  await link.run(`CREATE TABLE ${name} (id integer PRIMARY KEY, score integer, body ${type})`);
  await link.run(`INSERT INTO ${name} VALUES (1, 0, ${TEXT_OF_50_MB[engine]}), (100, 0, 'small')`);
}
