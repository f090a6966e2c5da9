import Sqlite from 'better-sqlite3';
import { copyFileSync, existsSync, renameSync, rmSync } from 'node:fs';
import { promisify } from 'node:util';
import sqlite3 from 'sqlite3';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { database } from '../../src/index.ts';
import {
  ADD_ADA,
  failureOf,
  nothing,
  only,
  PATIENT,
  SOON,
  useDatabase,
} from '../contract/harness.ts';
import { useSqlite } from '../engines.ts';
import { kysely } from '../libraries.ts';

const place = useSqlite();
const { app } = place;
const t = useDatabase(
  place.targetOf(({ file }) => {
    const connection = new Sqlite(file);
    return {
      connection,
      own: async (sql) => connection.exec(sql),
      close: () => connection.close(),
    };
  }),
);
const during = (sql: string) => t.db.changesDuring(() => app(sql));

/** A database of the test's own, in a file without a write-ahead log. */
function plainFile(name: string) {
  const connection = new Sqlite(`${place.file}.${name}`);
  onTestFinished(() => void connection.close());
  return connection.exec('CREATE TABLE IF NOT EXISTS notes (n)');
}

describe('an unfinished statement', () => {
  test('of better-sqlite3 hides no write', async () => {
    const rows = t.connection.prepare('SELECT * FROM users').iterate();
    rows.next();
    try {
      await t.db.expectCountChange('users', +1, () => app(ADD_ADA), SOON);
      await t.db.expectRow('users', { name: 'Ada' }, SOON);
    } finally {
      rows.return!();
    }
  });

  test('of sqlite3 hides none either', async () => {
    const [own, other] = [0, 1].map(() => new sqlite3.Database(`${place.file}.other`));
    const write = promisify<string>(other!.exec.bind(other));
    await write(
      'PRAGMA journal_mode = WAL; CREATE TABLE notes (n); INSERT INTO notes VALUES (1), (2)',
    );
    const statement = own!.prepare('SELECT * FROM notes');
    await new Promise((resolve) => statement.get(resolve));
    await database(own as never, PATIENT).expectCountChange(
      'notes',
      -2,
      () => write('DELETE FROM notes'),
      SOON,
    );
    await new Promise((resolve) => statement.finalize(resolve));
    for (const each of [own!, other!]) await new Promise((resolve) => each.close(resolve));
  });
});

describe('a file that was replaced', () => {
  const replace = ({ name }: Sqlite.Database) => {
    copyFileSync(name, `${name}.new`);
    renameSync(`${name}.new`, name);
  };

  test('during a check is refused, but a URL follows it', async () => {
    const own = plainFile('a');
    const work = database(own, PATIENT).expectNoChanges(() => replace(own));
    expect(await failureOf(work, 'DatabaseReadError')).toContain('deleted or replaced');
    await database(`sqlite:${own.name}`, PATIENT).expectCountChange('notes', +1, () => {
      replace(own);
      plainFile('a').exec('INSERT INTO notes VALUES (1)');
    });
  });

  test.runIf(process.platform === 'linux')('before the first check hides no write', async () => {
    const [stale, deleted] = [plainFile('a'), plainFile('b')];
    rmSync(deleted.name);
    await failureOf(database(deleted, PATIENT).expectCount('notes', 0), 'DatabaseReadError');
    replace(stale);
    const current = plainFile('a');
    const write = () => current.exec('INSERT INTO notes VALUES (1)');
    const work = database(stale, PATIENT).expectNoChanges(write);
    expect(await failureOf(work, 'DatabaseReadError')).toContain('deleted or replaced');
    await database(current, PATIENT).expectCountChange('notes', +1, write, SOON);
  });
});

describe('beside a full-text index', () => {
  test.each(['fts5', 'fts4'])(
    "a table with the name of a shadow of %s's is watched",
    async (module) => {
      t.connection.unsafeMode(true);
      await t.own(`CREATE TABLE posts_content (id integer PRIMARY KEY, body text, views int);
      INSERT INTO posts_content VALUES (1, 'hello', 0);
      CREATE VIRTUAL TABLE posts USING ${module}(body, content='posts_content')`);
      expect(
        await t.db.changesDuring(() => t.own('UPDATE posts_content SET views = 1')),
      ).toMatchObject({
        posts_content: { updated: [{ columns: ['views'] }] },
      });
    },
  );

  test('a write to a contentless one is seen, though its rows stay the same', async () => {
    await app(`CREATE VIRTUAL TABLE search USING fts5(body, content='', contentless_delete=1);
      INSERT INTO search (rowid, body) VALUES (1, 'old')`);
    await t.db.expectNoChanges(nothing);
    expect(await during(`UPDATE search SET body = 'new' WHERE rowid = 1`)).toEqual({
      search: only({ schema: 'altered', alterations: ['changed what its full-text index holds'] }),
    });
  });
});

test("a URL leaves the write-ahead log of another library's connection alone", async () => {
  const file = `${place.file}.other`;
  const other = new sqlite3.Database(file);
  await promisify<string>(other.exec.bind(other))(
    'PRAGMA journal_mode = WAL; CREATE TABLE notes (n)',
  );
  const db = database(`sqlite:${file}`, PATIENT);
  await db.expectCount('notes', 0);
  await db.close();
  expect(existsSync(`${file}-wal`)).toBe(true);
  await new Promise((resolve) => other.close(resolve));
});

test.each(['better-sqlite3', 'Kysely'])(
  'a locked file does not block the process under %s',
  async (name) => {
    const [own, writer] = [plainFile('a'), plainFile('a')];
    own.pragma('busy_timeout = 60000');
    const link = name === 'Kysely' ? await kysely({ ...place, file: own.name }) : undefined;
    await link?.own('PRAGMA busy_timeout = 60000');
    writer.exec('BEGIN EXCLUSIVE; INSERT INTO notes VALUES (1)');
    // Only a process that is not blocked can run this timer.
    setTimeout(() => writer.exec('COMMIT'), 20);
    await database(link?.connection ?? own, PATIENT).expectCount('notes', 1);
    expect(own.pragma('busy_timeout', { simple: true })).toBe(60000);
    await link?.close();
  },
);

test('a missing temporary folder gives a DatabaseReadError', async () => {
  await app('CREATE TABLE files AS SELECT zeroblob(3000000) AS a, zeroblob(3000000) AS b');
  vi.stubEnv('TMPDIR', `${place.file}.missing`);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await failureOf(t.db.snapshot(), 'DatabaseReadError')).toContain('temporary folder');
});

test('more tables than SQLite allows in one union are read', async () => {
  await app([...Array(600).keys()].map((n) => `CREATE TABLE t${n} (n)`).join(';'));
  expect(await during('INSERT INTO t599 VALUES (1)')).toEqual({
    t599: only({ inserted: [{ n: 1 }] }),
  });
});
