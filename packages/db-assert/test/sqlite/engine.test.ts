import Sqlite from 'better-sqlite3';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { database } from '../../src/index.ts';
import { failureOf, nothing, only, useDatabase } from '../contract/harness.ts';
import { values, WHOLE_CONTRACT } from '../contract/index.ts';
import { useSqlite } from '../engines.ts';

const folder = mkdtempSync(join(tmpdir(), 'db-assert-'));
afterAll(() => rmSync(folder, { recursive: true }));

const place = useSqlite();
const targetOf = (configure: (connection: Sqlite.Database) => unknown) =>
  place.targetOf(({ file }) => {
    const connection = new Sqlite(file);
    configure(connection);
    return {
      connection,
      own: async (sql) => connection.exec(sql),
      close: () => connection.close(),
    };
  });

describe('better-sqlite3', () => {
  for (const contract of WHOLE_CONTRACT) contract(targetOf(nothing));
});

describe('better-sqlite3, read-only and with safe integers', () => {
  values(targetOf((connection) => connection.defaultSafeIntegers().pragma('query_only = 1')));
});

describe('SQLite', () => {
  const t = useDatabase(targetOf(nothing));
  const during = (sql: string) => t.db.changesDuring(() => t.own(sql));

  test('watches attached databases', async () => {
    await t.own(`ATTACH ':memory:' AS other; CREATE TABLE other.users (id int)`);
    expect(await during('INSERT INTO other.users VALUES (1)')).toEqual({
      'other.users': only({ inserted: [{ id: 1 }] }),
    });
  });

  test('reads tables without a usable rowid, and reports a virtual table once', async () => {
    await t.own(`CREATE TABLE a (k text PRIMARY KEY) WITHOUT ROWID; CREATE TABLE b (rowid text, OID text);
      CREATE VIRTUAL TABLE c USING fts5(body); CREATE TABLE d (id integer PRIMARY KEY AUTOINCREMENT)`);
    expect(
      await during(`INSERT INTO a VALUES ('x'); INSERT INTO b VALUES (NULL, 'x'); INSERT INTO c VALUES ('x');
        INSERT INTO d VALUES (-9223372036854775808), (9223372036854775807)`),
    ).toEqual({
      a: only({ inserted: [{ k: 'x' }] }),
      b: only({ inserted: [{ rowid: null, OID: 'x' }] }),
      c: only({ inserted: [{ body: 'x' }] }),
      d: only({ inserted: [{ id: -(2n ** 63n) }, { id: 2n ** 63n - 1n }] }),
    });
  });

  test('reads a very wide table, and generated JSON', async () => {
    await t.own(
      `CREATE TABLE wide (${[...Array(1200).keys()].map((n) => `c${n}`).join()}, doc json AS (json_array(c0, 2)))`,
    );
    const { wide } = await during('INSERT INTO wide (c0, c1199) VALUES (1, 9)');
    expect(wide!.inserted).toMatchObject([{ c0: 1, c1199: 9, doc: [1, 2] }]);
  });

  test('minds a broken view only if it is watched', async () => {
    await t.own('CREATE VIEW broken AS SELECT * FROM missing');
    await t.db.expectNoChanges(nothing);
    const work = t.db.snapshot({ tables: ['broken'] });
    expect(await failureOf(work, 'DatabaseReadError')).toContain('no such table');
  });

  test('reads a UTF-16 database', async () => {
    const connection = new Sqlite(':memory:').exec(
      `PRAGMA encoding = 'UTF-16'; CREATE TABLE é (a)`,
    );
    const changes = await database(connection).changesDuring(() =>
      connection.exec(`INSERT INTO é VALUES ('😀')`),
    );
    expect(changes).toEqual({ é: only({ inserted: [{ a: '😀' }] }) });
  });

  test('waits for a writer that has the file locked', async () => {
    const file = join(folder, 'journal.db');
    const [writer, impatient] = [new Sqlite(file), new Sqlite(file, { timeout: 0 })];
    writer.exec('CREATE TABLE a (n)');
    await database(impatient).expectCountChange('a', +1, () => {
      writer.exec('BEGIN EXCLUSIVE; INSERT INTO a VALUES (1)');
      setTimeout(() => writer.exec('COMMIT'), 50);
    });
  });

  test('explains a closed connection', async () => {
    const work = t.db.expectNoChanges(() => t.close());
    expect(await failureOf(work, 'DatabaseReadError')).toContain('lost or closed');
  });
});
