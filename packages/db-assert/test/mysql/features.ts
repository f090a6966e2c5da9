import mysql from 'mysql';
import mysql2 from 'mysql2';
import promised from 'mysql2/promise';
import { promisify } from 'node:util';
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
import { mysqlConnection, type Place } from '../engines.ts';
import { kysely } from '../libraries.ts';

const IN_TRANSACTION = 1;

export function mysqlFeatures(place: Place) {
  const { app } = place;
  const isMariaDb = place.engine === 'mariadb';
  describe('its own features', () => {
    const t = useDatabase(place.targetOf(mysqlConnection));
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
      CREATE TABLE b (id int PRIMARY KEY, n int) ${isMariaDb ? 'WITH SYSTEM VERSIONING' : ''};
      CREATE TABLE c (id int PRIMARY KEY, n int) ENGINE MyISAM;
      INSERT INTO a VALUES (1, 1); INSERT INTO b VALUES (1, 1); INSERT INTO c VALUES (1, 1)`);
      const updated = { updated: [{ after: { n: 2 } }] };
      const action = () => app('UPDATE a SET n = 2; UPDATE b SET n = 2; UPDATE c SET n = 2');
      await t.db.expectChanges(action, { a: updated, b: updated, c: updated }, { timeout: 0 });
    });

    test.each([
      'sql_select_limit = 0',
      `sql_mode = 'ANSI,NO_BACKSLASH_ESCAPES${isMariaDb ? ',EMPTY_STRING_IS_NULL' : ''}'`,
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
      const [{ serverStatus }] = (await t.own('DO 0')) as any;
      expect(serverStatus & IN_TRANSACTION).toBe(0);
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
      expect(await failureOf(t.db.snapshot(), 'DatabaseReadError')).toContain(
        'would lock the rows',
      );
    });

    test('reads a row that is larger than max_allowed_packet', async () => {
      await app('SET GLOBAL max_allowed_packet = 1048576');
      const strict = await promised.createConnection(place.config);
      onTestFinished(() => strict.end());
      await app(`SET GLOBAL max_allowed_packet = DEFAULT;
      CREATE TABLE files (id int PRIMARY KEY, a longblob, b mediumtext, c longtext CHARACTER SET latin1);
      INSERT INTO files VALUES (1, REPEAT('x', 700000), REPEAT('y', 700000), REPEAT('é', 700000))`);
      const { files } = await database(strict).changesDuring(() =>
        app(`UPDATE files SET b = CONCAT(b, 'z')`),
      );
      const { after, columns } = files!.updated[0]!;
      expect(columns).toEqual(['b']);
      expect([after.a, after.b, after.c].map((value) => (value as string).length)).toEqual([
        700000, 700001, 700000,
      ]);
    });

    test("is not disturbed by another test's uncommitted rows", async () => {
      await t.own('BEGIN');
      await t.own(ADD_ADA);
      await app(`BEGIN; INSERT INTO users VALUES (4, 'Ada', 7); DELETE FROM users WHERE id = 2`);
      try {
        await t.db.expectCount('users', 3, SOON);
        await t.db.expectRow('users', { name: 'Ada' }, SOON);
        await t.db.expectRow('users', { name: 'Bob' }, SOON);
        await t.db.expectCountChange(
          'users',
          -1,
          () => t.own('DELETE FROM users WHERE id = 1'),
          SOON,
        );
      } finally {
        await app('COMMIT');
      }
      await failureOf(t.db.expectCount('users', 2, SOON), 'DatabaseReadError');
    });

    test('leaves the settings of a connection outside as they were', async () => {
      const outside = await promised.createConnection(place.config);
      onTestFinished(() => outside.end());
      const settings = async () =>
        (
          await outside.query(
            `SHOW VARIABLES WHERE Variable_name RLIKE 'isolation|autocommit|timeout'`,
          )
        )[0];
      const before = await settings();
      await t.own('BEGIN');
      await t.own(ADD_ADA);
      await database(t.connection, { ...PATIENT, outside }).expectCount('users', 3);
      expect(await settings()).toEqual(before);
    });

    test('stops a read that it has given up', async () => {
      await app('CREATE VIEW slow AS SELECT SLEEP(600) AS n');
      const [db, controller] = [database(place.url), new AbortController()];
      const work = db.snapshot({ tables: ['slow'], signal: controller.signal }).catch(nothing);
      const sleeping = `SELECT ID FROM information_schema.PROCESSLIST WHERE STATE = 'User sleep'`;
      await t.db.expectQuery(sleeping, [], 1);
      controller.abort();
      await work;
      await t.db.expectQuery(sleeping, [], 0, { timeout: '3s' });
    });

    test("follows Kysely's withSchema, and still watches the current database", async () => {
      await app('CREATE DATABASE other; CREATE TABLE other.users (id int)');
      const { connection, close } = await kysely(place);
      onTestFinished(async () => void (await close()));
      const db = database((connection as any).withSchema('other'), PATIENT);
      await db.expectChanges(
        () => app(`INSERT INTO other.users VALUES (1); ${ADD_ADA}`),
        {
          users: { inserted: [{ id: 1 }] },
          'test.users': { inserted: 1 },
        },
        SOON,
      );
    });

    if (isMariaDb) {
      test('refuses a replica', async () => {
        const { host, port } = place.config;
        await app(
          `CHANGE MASTER TO master_host = '${host}', master_port = ${port}; SET GLOBAL read_only = 1`,
        );
        onTestFinished(async () => void (await app('RESET SLAVE ALL; SET GLOBAL read_only = 0')));
        expect(await failureOf(t.db.snapshot(), 'DatabaseReadError')).toContain('is to a replica');
      });
    }

    test('knows JSON with a check of its own, and with a grant on the table alone', async () => {
      await app(`CREATE TABLE docs (a json, b json CHECK (json_length(b) > 0), c longtext COLLATE utf8mb4_bin);
      INSERT INTO docs VALUES ('[1]', '[2]', '[3]');
      CREATE USER narrow@'127.0.0.1'; GRANT SELECT ON test.docs TO narrow@'127.0.0.1'`);
      const narrow = await promised.createConnection({ ...place.config, user: 'narrow' });
      onTestFinished(() => narrow.end());
      for (const db of [t.db, database(narrow, PATIENT)]) {
        expect(await db.expectRow('docs', {})).toEqual({ a: [1], b: [2], c: '[3]' });
      }
    });

    test('works for an account that may only select, and says if it cannot connect twice', async () => {
      await app(`CREATE USER reader@'127.0.0.1' WITH MAX_USER_CONNECTIONS 1;
      GRANT SELECT ON test.* TO reader@'127.0.0.1'; CREATE TABLE docs (body json)`);
      const reader = await promised.createConnection({ ...place.config, user: 'reader' });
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

    // The mysql package cannot log in to MySQL 8.
    describe.each(Object.entries(isMariaDb ? { mysql2, mysql } : { mysql2 }))(
      '%s',
      (_, driver: any) => {
        const connect = async () => {
          const victim = driver.createConnection(place.config).on('error', nothing);
          await promisify(victim.connect.bind(victim))();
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
          const work = failureOf(
            database(victim).snapshot({ tables: ['slow'] }),
            'DatabaseReadError',
          );
          await t.db.expectRow('information_schema.PROCESSLIST', {
            ID: victim.threadId,
            STATE: 'User sleep',
          });
          await app(`KILL ${victim.threadId}`);
          expect(await work).toContain('connection to the database is lost');
        });
      },
    );
  });
}
