import { startMariaDb, type DatabaseServer } from '@unflake/lib-testing';
import mysql from 'mysql';
import mysql2 from 'mysql2';
import promised from 'mysql2/promise';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { database } from '../src/index.ts';
import { basics } from './contract/basics.ts';
import {
  ADA,
  ADD_ADA,
  failureOf,
  nothing,
  only,
  useDatabase,
  type Link,
  type Target,
} from './contract/harness.ts';
import { tables } from './contract/tables.ts';
import { transactions } from './contract/transactions.ts';
import { values } from './contract/values.ts';

let server: DatabaseServer;
let admin: promised.Connection;
beforeAll(async () => {
  server = await startMariaDb();
  admin = await promised.createConnection({ ...server.connection, multipleStatements: true });
  await app(`SET sql_mode = 'ANSI_QUOTES,STRICT_ALL_TABLES', time_zone = '+00:00';
    SET GLOBAL time_zone = '-07:00', GLOBAL innodb_file_per_table = 0`);
});
afterAll(async () => {
  await admin.end();
  await server.stop();
});

const app = (sql: string) => admin.query(sql);
const withCallbacks = (connection: any): Link => ({
  connection,
  own: promisify(connection.query.bind(connection)),
  close: () => new Promise((resolve) => connection.end(resolve)),
});
const withPromises = (connection: promised.Connection): Link => ({
  connection,
  own: (sql) => connection.query(sql),
  close: () => connection.end().catch(nothing),
});
const targetOf = (open: () => Link | Promise<Link>): Target => ({
  engine: 'mariadb',
  app,
  open: () =>
    app('DROP DATABASE IF EXISTS other; CREATE OR REPLACE DATABASE test; USE test').then(open),
});
const connection = targetOf(() => promised.createConnection(server.connection).then(withPromises));
const unusual = () => ({
  ...server.connection,
  connectionLimit: 1,
  charset: 'latin1_swedish_ci',
  timezone: '+09:00',
  nestTables: true,
  rowsAsArray: true,
  namedPlaceholders: true,
  decimalNumbers: true,
  typeCast: () => 'cast by the user',
});

describe('a mysql2 promise connection', () => {
  for (const contract of [basics, values, tables, transactions]) contract(connection);
});

describe.each<[string, () => Link]>([
  [
    'a mysql2 callback pool of one, with unusual options',
    () => withCallbacks(mysql2.createPool(unusual())),
  ],
  ['a mysql pool of one, with unusual options', () => withCallbacks(mysql.createPool(unusual()))],
  ['a mysql connection', () => withCallbacks(mysql.createConnection(server.connection))],
])('%s', (_, open) => {
  for (const contract of [basics, values, transactions]) contract(targetOf(open));
});

describe.each<[string, () => Link]>([
  ['a mysql2 promise pool', () => withPromises(promised.createPool(server.connection))],
  ['a mysql2 callback connection', () => withCallbacks(mysql2.createConnection(server.connection))],
])('%s', (_, open) => basics(targetOf(open)));

describe('MariaDB', () => {
  const t = useDatabase(connection);
  const during = (sql: string) => t.db.changesDuring(() => app(sql));

  test('watches a table in another database once it is named', async () => {
    await app('CREATE DATABASE other; CREATE TABLE other.users (id int)');
    const action = () => app('INSERT INTO other.users VALUES (1)');
    await t.db.expectChanges(action, { 'other.users': { inserted: 1 } });
    const misspelt = t.db.expectCount('ohter.users', 0);
    expect(await failureOf(misspelt, 'TypeError')).toContain('Did you mean "other.users"?');
  });

  test('reports partitioned, versioned and MyISAM tables once', async () => {
    await app(`CREATE TABLE a (id int PRIMARY KEY, n int) PARTITION BY HASH (id) PARTITIONS 2;
      CREATE TABLE b (id int PRIMARY KEY, n int) WITH SYSTEM VERSIONING;
      CREATE TABLE c (id int PRIMARY KEY, n int) ENGINE MyISAM;
      INSERT INTO a VALUES (1, 1); INSERT INTO b VALUES (1, 1); INSERT INTO c VALUES (1, 1)`);
    const updated = { updated: [{ after: { n: 2 } }] };
    const action = () => app('UPDATE a SET n = 2; UPDATE b SET n = 2; UPDATE c SET n = 2');
    await t.db.expectChanges(action, { a: updated, b: updated, c: updated }, { timeout: 0 });
  });

  test.each([
    'sql_select_limit = 0',
    `sql_mode = 'ANSI,NO_BACKSLASH_ESCAPES,EMPTY_STRING_IS_NULL'`,
    'NAMES ascii',
  ])('is not misled by SET %s', async (setting) => {
    await t.own(`SET ${setting}`);
    expect(await during(ADD_ADA)).toEqual({ users: only({ inserted: [ADA] }) });
    await t.db.expectRow('users', { name: 'Ada' }, { timeout: 0 });
    await t.db.expectCount('users', 3, { timeout: 0 });
  });

  test('opens no transaction on a connection with autocommit off', async () => {
    await t.own('SET autocommit = 0');
    await t.db.expectCountChange('users', -2, () => app('TRUNCATE users'));
    expect(await t.own('SELECT @@in_transaction AS open')).toMatchObject([[{ open: 0 }], {}]);
    await t.db.expectCountChange('users', +1, () => t.own(ADD_ADA));
  });

  test('reports no uncommitted write under READ UNCOMMITTED', async () => {
    await t.own('SET SESSION TRANSACTION ISOLATION LEVEL READ UNCOMMITTED');
    expect(await during(`BEGIN; ${ADD_ADA}`).finally(() => app('ROLLBACK'))).toEqual({});
  });

  test("sees others' writes from a READ COMMITTED transaction", async () => {
    await t.own('SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED');
    await t.own('BEGIN');
    expect(await during(ADD_ADA)).toEqual({ users: only({ inserted: [ADA] }) });
  });

  test('refuses to lock rows in a SERIALIZABLE transaction', async () => {
    await t.own('SET SESSION TRANSACTION ISOLATION LEVEL SERIALIZABLE');
    await t.own('BEGIN');
    expect(await failureOf(t.db.snapshot(), 'DatabaseReadError')).toContain('would lock the rows');
  });

  test('fails on a row too large for the server to send', async () => {
    await app(`CREATE TABLE files (a longblob, b longblob);
      INSERT INTO files VALUES (REPEAT('x', 9000000), REPEAT('y', 9000000))`);
    expect(await failureOf(t.db.snapshot(), 'DatabaseReadError')).toContain('max_allowed_packet');
  });

  test('works for an account that may only select, and says if it cannot connect twice', async () => {
    await app(`CREATE USER reader@'127.0.0.1' WITH MAX_USER_CONNECTIONS 1;
      GRANT SELECT ON test.* TO reader@'127.0.0.1'; CREATE TABLE docs (body json)`);
    const reader = await promised.createConnection({ ...server.connection, user: 'reader' });
    onTestFinished(() => reader.end());
    const db = database(reader);
    expect(await db.changesDuring(() => app(`INSERT INTO docs VALUES ('[1]')`))).toEqual({
      docs: only({ inserted: [{ body: [1] }] }),
    });
    await reader.query('BEGIN');
    expect(await failureOf(db.snapshot(), 'DatabaseReadError')).toContain(
      'a second connection could not',
    );
  });

  describe.each([
    ['mysql2', mysql2],
    ['mysql', mysql],
  ])('%s', (_, driver: any) => {
    const connect = async () => {
      const victim = driver.createConnection(server.connection).on('error', nothing);
      await withCallbacks(victim).own('DO 0');
      return victim;
    };

    test('explains a connection that is lost between reads', async () => {
      const victim = await connect();
      const work = database(victim).changesDuring(() => app(`KILL ${victim.threadId}`));
      expect(await failureOf(work, 'DatabaseReadError')).toContain(
        'connection to the database is lost',
      );
    });

    test('explains a connection that is lost during a read', async () => {
      await app('CREATE VIEW slow AS SELECT SLEEP(60) AS n');
      const victim = await connect();
      const work = failureOf(database(victim).snapshot({ tables: ['slow'] }), 'DatabaseReadError');
      await t.db.expectRow('information_schema.PROCESSLIST', {
        ID: victim.threadId,
        STATE: 'User sleep',
      });
      await app(`KILL ${victim.threadId}`);
      expect(await work).toContain('connection to the database is lost');
    });
  });
});
