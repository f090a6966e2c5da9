import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { database } from '../../src/index.ts';
import {
  ADA,
  ADD_ADA,
  failureOf,
  nothing,
  only,
  PATIENT,
  SOON,
  useDatabase,
} from '../contract/harness.ts';
import { connectPg, pgClient, type Place } from '../engines.ts';

export function postgresFeatures(place: Place) {
  const { app } = place;
  describe('its own features', () => {
    const t = useDatabase(place.targetOf(pgClient));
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

    test('counts and changes agree on a table with inheritance children', async () => {
      await app(
        'CREATE TABLE admins (level int) INHERITS (users); CREATE TABLE owners () INHERITS (admins)',
      );
      await t.db.expectCountChange('users', +1, () => app(ADD_ADA.replace('users', 'owners')));
      await t.db.expectCount('users', 3);
      await t.db.expectChanges(() => app(`UPDATE users SET team = 1 WHERE id IN (1, 3)`), {
        users: {
          updated: [
            { before: { id: 1 }, after: { team: 1 } },
            { before: { id: 3 }, after: { team: 1 } },
          ],
        },
      });
      await failureOf(t.db.expectNoChanges(() => app('DELETE FROM owners'), { tables: ['users'] }));
    });

    test('watches or ignores a partition by its name', async () => {
      await app(`CREATE TABLE events (id int, year int) PARTITION BY LIST (year);
      CREATE TABLE events_1 PARTITION OF events FOR VALUES IN (1);
      CREATE TABLE events_2 PARTITION OF events FOR VALUES IN (2)`);
      const add = () => app('INSERT INTO events VALUES (1, 1), (2, 2)');
      await t.db.expectCountChange('events_1', +1, add);
      await t.db.expectRow('events_2', { id: 2 });
      await t.db.expectChanges(
        add,
        { events_1: { inserted: 1 }, events: { inserted: [{ id: 2 }] } },
        SOON,
      );
      for (const entry of ['events_1', '*_1']) {
        expect(await t.db.changesDuring(add, { ignore: [entry] })).toEqual({
          events: only({ inserted: [{ id: 2, year: 2 }] }),
        });
      }
    });

    test('reports a partition that is attached or detached as such', async () => {
      await app(`CREATE TABLE events (id int, year int) PARTITION BY LIST (year);
        CREATE TABLE events_3 AS SELECT 1 AS id, 3 AS year`);
      const row = { id: 1, year: 3 };
      const attach = 'ALTER TABLE events ATTACH PARTITION events_3 FOR VALUES IN (3)';
      expect(await during(attach)).toEqual({
        events: only({
          schema: 'altered',
          alterations: ['attached partition events_3'],
          inserted: [row],
        }),
      });
      expect(await during('ALTER TABLE events DETACH PARTITION events_3')).toEqual({
        events: only({
          schema: 'altered',
          alterations: ['detached partition events_3'],
          deleted: [row],
        }),
        events_3: only({ schema: 'created', inserted: [row] }),
      });
      await t.db.expectCountChange('events', +1, () => app(attach), SOON);
    });

    test('stops a read that it has given up, also where no table is known to be locked', async () => {
      await app('CREATE VIEW people AS SELECT * FROM users');
      const [db, controller] = [database(place.url), new AbortController()];
      await app('BEGIN; LOCK users');
      try {
        const work = db.snapshot({ tables: ['people'], signal: controller.signal }).catch(nothing);
        const waiting = 'SELECT pid FROM pg_locks WHERE NOT granted';
        await t.db.expectQuery(waiting, [], 1);
        controller.abort();
        await work;
        await db.close();
        await t.db.expectQuery(waiting, [], 0);
      } finally {
        await app('COMMIT');
      }
    });

    test('ignores a whole schema, and a column in every schema', async () => {
      await app('CREATE SCHEMA other; CREATE TABLE other.log AS SELECT 0 AS touched');
      await t.db.expectNoChanges(() => app('UPDATE other.log SET touched = 1'), {
        ignore: ['*.touched'],
      });
      await t.db.expectNoChanges(() => app('DELETE FROM other.log'), { ignore: ['other.*'] });
      await failureOf(t.db.expectNoChanges(() => app(ADD_ADA), { ignore: ['other.*'] }));
    });

    test('is not misled when rows are moved about on disk', async () => {
      await app(`CREATE TABLE big (id int PRIMARY KEY, n int); CREATE INDEX backwards ON big (id DESC);
      INSERT INTO big SELECT n, 0 FROM generate_series(1, 9000) n`);
      const { big } = await during(
        'CLUSTER big USING backwards; UPDATE big SET n = 1 WHERE id = 1',
      );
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
        await valueOf(
          `SELECT current_setting('TimeZone') zone, current_setting('DateStyle') style`,
        ),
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
      const reader = await connectPg(place, { user: 'reader' });
      onTestFinished(() => reader.end());
      const db = database(reader, PATIENT);
      expect(await failureOf(db.snapshot(), 'DatabaseReadError')).toContain(
        '"teams" cannot be read',
      );
      await db.expectChanges(() => app(ADD_ADA), { users: { inserted: 1 } }, { ignore: ['teams'] });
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
      const pool = new pg.Pool({ ...place.config, max: 1 });
      onTestFinished(() => pool.end());
      const db = database(pool, PATIENT);
      expect(await failureOf(db.snapshot({ tables: ['fatal'] }), 'DatabaseReadError')).toContain(
        'is lost',
      );
      await db.expectCount('users', 2);
    });
  });
}
