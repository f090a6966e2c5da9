import { PGlite } from '@electric-sql/pglite';
import { startPostgres, type DatabaseServer } from '@unflake/lib-testing';
import pg from 'pg';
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

const EMPTY = `DROP SCHEMA IF EXISTS public, other CASCADE; CREATE SCHEMA public; SET TimeZone = 'UTC'`;

let server: DatabaseServer;
let admin: pg.Client;
beforeAll(async () => {
  server = await startPostgres();
  admin = await connect();
});
afterAll(async () => {
  await admin.end();
  await server.stop();
});

async function connect(config: object = {}) {
  const client = new pg.Client({ ...server.connection, ...config });
  await client.connect();
  return client;
}

const app = (sql: string) => admin.query(sql);
const linkTo = (connection: pg.Client | pg.Pool): Link => ({
  connection,
  own: (sql) => connection.query(sql),
  close: () => connection.end(),
});
const targetOf = (open: () => pg.Pool | Promise<pg.Client>): Target => ({
  engine: 'postgres',
  app,
  open: () => app(EMPTY).then(async () => linkTo(await open())),
});
const client = targetOf(connect);

describe('a pg client', () => {
  for (const contract of [basics, values, tables, transactions]) contract(client);
});

describe('a pg pool of one, with unusual options', () => {
  const target = targetOf(
    () =>
      new pg.Pool({
        ...server.connection,
        max: 1,
        types: { getTypeParser: () => () => 'parsed by the user' },
        options:
          '-c TimeZone=America/New_York -c DateStyle=German -c extra_float_digits=-5 -c bytea_output=escape -c IntervalStyle=iso_8601',
      }),
  );
  for (const contract of [basics, values, transactions]) contract(target);
});

describe('a pg client in binary mode', () => values(targetOf(() => connect({ binary: true }))));

describe('PGlite', () => {
  let pglite: PGlite;
  beforeAll(async () => void (pglite = await PGlite.create()));
  afterAll(() => pglite.close());
  const own = (sql: string) => pglite.exec(sql);
  const open = () => own(EMPTY).then(() => ({ connection: pglite, own, close: nothing }));
  for (const contract of [basics, values]) contract({ engine: 'postgres', app: own, open });

  test('works on a transaction', async () => {
    await own('CREATE TABLE notes (id int)');
    await pglite.transaction((tx) =>
      database(tx).expectCountChange('notes', +1, () => tx.exec('INSERT INTO notes VALUES (1)')),
    );
  });
});

describe('PostgreSQL', () => {
  const t = useDatabase(client);
  const during = (sql: string) => t.db.changesDuring(() => app(sql));
  const valueOf = async (sql: string) => ((await t.own(sql)) as pg.QueryResult).rows[0];

  test('watches other schemas, under qualified names', async () => {
    await app(
      'CREATE SCHEMA other; CREATE TABLE other.users (id int); CREATE TABLE "other.users" (id int)',
    );
    const changes = await during(
      'INSERT INTO other.users VALUES (1); INSERT INTO "other.users" VALUES (2)',
    );
    expect(Object.keys(changes)).toEqual(['"other"."users"', 'public.other.users']);
    await app('DROP TABLE "other.users"');
    await t.db.expectChanges(() => app(`${ADD_ADA}; DELETE FROM other.users`), {
      'public.users': { inserted: 1 },
      'other.users': { deleted: 1 },
    });
  });

  test('reports a partitioned table once, even when a row changes partition', async () => {
    await app(`CREATE TABLE events (id int, year int) PARTITION BY LIST (year);
      CREATE TABLE events_1 PARTITION OF events FOR VALUES IN (1);
      CREATE TABLE events_2 PARTITION OF events FOR VALUES IN (2);
      INSERT INTO events SELECT n, 1 FROM generate_series(1, 5000) n`);
    expect(await during('UPDATE events SET year = 2 WHERE id = 5000')).toEqual({
      events: only({ inserted: [{ id: 5000, year: 2 }], deleted: [{ id: 5000, year: 1 }] }),
    });
  });

  test("reports an inheriting table's row once, and finds it through the parent", async () => {
    await app('CREATE TABLE admins () INHERITS (users); CREATE TABLE bare ()');
    expect(
      await during(`${ADD_ADA.replace('users', 'admins')}; INSERT INTO bare DEFAULT VALUES`),
    ).toEqual({
      admins: only({ inserted: [ADA] }),
      bare: only({ inserted: [{}] }),
    });
    await t.db.expectRow('users', { name: 'Ada' });
  });

  test('is not misled when rows are moved about on disk', async () => {
    await app(`CREATE TABLE big (id int PRIMARY KEY, n int); CREATE INDEX backwards ON big (id DESC);
      INSERT INTO big SELECT n, 0 FROM generate_series(1, 9000) n`);
    const { big } = await during('CLUSTER big USING backwards; UPDATE big SET n = 1 WHERE id = 1');
    expect(big).toMatchObject(only({ updated: [{ before: { id: 1, n: 0 } }] }));
  });

  test('sees changes that touch no stored row', async () => {
    await app(`CREATE TYPE mood AS ENUM ('sad'); ALTER TABLE teams ADD mood mood DEFAULT 'sad'`);
    expect(
      (await during(`ALTER TYPE mood RENAME VALUE 'sad' TO 'ok'`)).teams!.updated,
    ).toHaveLength(2);
    const { users } = await during('ALTER TABLE users DROP team; ALTER TABLE users ADD team int');
    expect(users!.updated).toHaveLength(2);
  });

  test('sees a table refilled within the transaction that created it', async () => {
    await t.own('BEGIN; CREATE TABLE fresh (n int); INSERT INTO fresh VALUES (1)');
    await t.db.expectChanges(() => t.own('TRUNCATE fresh; INSERT INTO fresh VALUES (2)'), {
      fresh: { inserted: 1, deleted: 1 },
    });
  });

  test("sees others' writes from a READ COMMITTED transaction, and leaves its settings", async () => {
    await t.own(`BEGIN; SET LOCAL TimeZone = 'Asia/Tokyo'; SET DateStyle = 'German'`);
    await t.db.expectCountChange('users', +1, () => app(ADD_ADA));
    expect(
      await valueOf(`SELECT current_setting('TimeZone') zone, current_setting('DateStyle') style`),
    ).toEqual({
      zone: 'Asia/Tokyo',
      style: 'German, DMY',
    });
  });

  test('invents nothing when the action changes the time zone', async () => {
    await app(`CREATE TABLE times AS SELECT now() AS at, tstzrange(now(), NULL) AS span;
      CREATE VIEW instants AS SELECT at FROM times`);
    await t.db.expectNoChanges(
      () => t.own(`SET TimeZone = 'Asia/Kathmandu'; UPDATE times SET at = at`),
      { tables: ['times', 'instants'] },
    );
  });

  test('works for a read-only account, names what it may not read, and creates nothing', async () => {
    await app(`CREATE ROLE reader LOGIN; REVOKE TEMP ON DATABASE postgres FROM PUBLIC;
      ALTER ROLE reader SET default_transaction_read_only = on;
      GRANT USAGE ON SCHEMA public TO reader; GRANT SELECT ON users TO reader`);
    const reader = await connect({ user: 'reader' });
    onTestFinished(() => reader.end());
    const db = database(reader, { stableFor: 0, timeout: '60s' });
    expect(await failureOf(db.snapshot(), 'DatabaseReadError')).toContain('"teams" cannot be read');
    await db.expectChanges(() => app(ADD_ADA), { users: { inserted: 1 } }, { ignore: ['teams'] });
  });

  test('does not trust a second connection that a row policy would blind', async () => {
    await app(`CREATE ROLE tenant; GRANT USAGE ON SCHEMA public TO tenant; GRANT SELECT ON users TO tenant;
      ALTER TABLE users ENABLE ROW LEVEL SECURITY;
      CREATE POLICY own ON users USING (team::text = current_setting('app.team', true))`);
    await t.own(`SET ROLE tenant; SET app.team = '7'`);
    await t.db.expectCountChange('users', +1, () => app(`${ADD_ADA}, (4, 'Eve', 8)`));
    await t.own('BEGIN ISOLATION LEVEL REPEATABLE READ');
    const work = t.db.expectNoChanges(() => app('DELETE FROM users'), { tables: ['users'] });
    expect(await failureOf(work, 'DatabaseReadError')).toContain('row-level security');
  });

  test('gives up on a locked table', async () => {
    await app('BEGIN; LOCK users');
    const message = await failureOf(t.db.snapshot({ timeout: 10 }), 'DatabaseReadError').finally(
      () => app('COMMIT'),
    );
    expect(message).toContain('had not answered');
  });

  test('explains a lost connection', async () => {
    (t.connection as pg.Client).on('error', nothing);
    const { pid } = await valueOf('SELECT pg_backend_pid() AS pid');
    const work = t.db.expectNoChanges(() => app(`SELECT pg_terminate_backend(${pid}, 60000)`));
    expect(await failureOf(work, 'DatabaseReadError')).toContain(
      'connection to the database is lost',
    );
  });

  test("explains a pool's connection that is lost during a read, and the pool recovers", async () => {
    await app(
      'CREATE VIEW fatal AS SELECT pg_terminate_backend(pg_backend_pid()), pg_sleep(60)::text',
    );
    const pool = new pg.Pool({ ...server.connection, max: 1 });
    onTestFinished(() => pool.end());
    const db = database(pool, { stableFor: 0, timeout: '60s' });
    expect(await failureOf(db.snapshot({ tables: ['fatal'] }), 'DatabaseReadError')).toContain(
      'is lost',
    );
    await db.expectCount('users', 2);
  });
});
