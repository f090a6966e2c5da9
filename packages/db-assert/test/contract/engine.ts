import { deepStrictEqual } from 'node:assert';
import { describe, expect, test } from 'vitest';
import { ADD_ADA, failureOf, only, SOON, useDatabase, type Target } from './harness.ts';

/** What every engine must do, whatever the library. It needs a single connection. */
export function engineRules(target: Target) {
  describe('the engine', () => {
    const t = useDatabase(target);
    const { app, engine } = target;
    const during = (sql: string, options = {}) => t.db.changesDuring(() => app(sql), options);

    test('copes with tables that come and go while it reads', async () => {
      const before = await t.db.snapshot({ ignore: ['teams'] });
      for (let turn = 0; turn < 10; turn++) {
        await app('CREATE TABLE zones (id int)');
        expect(await before.changes()).toEqual({ zones: only({ schema: 'created' }) });
        const [changes] = await Promise.all([before.changes(), app('DROP TABLE zones')]);
        expect([{}, { zones: only({ schema: 'created' }) }]).toContainEqual(changes);
      }
      await before.release();
    });

    test('ignores by pattern, also in tables that do not exist yet', async () => {
      const ignore = ['*.touched', 'tmp_*', 'audit.*', '*.nowhere'];
      const noise = `UPDATE teams SET touched = 1; CREATE TABLE tmp_1 (id int)`;
      expect(await during(noise, { ignore })).toEqual({});
      expect(
        await during('UPDATE teams SET touched = 2, size = 9 WHERE id = 7', { ignore }),
      ).toMatchObject({
        teams: { updated: [{ columns: ['size'] }] },
      });
    });

    test('sees a change in a large value, and in its neighbour', async () => {
      const large = (letter: string) =>
        engine === 'sqlite'
          ? `printf('%.*c', 1500000, '${letter}')`
          : `repeat('${letter}', 1500000)`;
      const type = engine === 'postgres' ? 'text' : 'longtext';
      const storage =
        engine === 'postgres' ? 'ALTER TABLE files ALTER body SET STORAGE EXTERNAL;' : '';
      await app(`CREATE TABLE files (id int PRIMARY KEY, body ${type}, note text); ${storage}
        INSERT INTO files VALUES (1, ${large('a')}, NULL), (2, 'small', 'n'), (3, NULL, '')`);
      expect(await during('UPDATE files SET note = note')).toEqual({});
      const { files } = await during(`UPDATE files SET body = ${large('b')} WHERE id = 1;
        UPDATE files SET note = NULL WHERE id = 2; DELETE FROM files WHERE id = 3`);
      expect(files!.deleted).toEqual([{ id: 3, body: null, note: '' }]);
      const seen = files!.updated.map(({ before, after }) => [
        before.note,
        after.note,
        (after.body as string).slice(-2),
        (after.body as string).length,
      ]);
      expect(seen.sort()).toEqual([
        [null, null, 'bb', 1500000],
        ['n', null, 'll', 5],
      ]);
    });

    test('reads a large value the same way as a small one', async () => {
      const [type, bytes] = {
        postgres: ['text', 'bytea'],
        sqlite: ['text', 'blob'],
        mysql: ['longtext', 'longblob'],
        mariadb: ['longtext', 'longblob'],
      }[engine];
      const body = '"é😀\n\t\x01,:'.repeat(40_000);
      const data = Buffer.alloc(300_000, 'fe002c', 'hex');
      const hex =
        engine === 'postgres' ? `'\\x${data.toString('hex')}'` : `X'${data.toString('hex')}'`;
      await app(`CREATE TABLE files (id int PRIMARY KEY, body ${type}, data ${bytes}, n int);
        INSERT INTO files (id, body) VALUES (1, 'text')`);
      const row = { id: 2, body, data, n: null };
      const added = await during(`INSERT INTO files VALUES (2, '${body}', ${hex}, NULL)`);
      // Node compares large buffers far sooner than the runner does.
      deepStrictEqual(added, { files: only({ inserted: [row] }) });
      const { files } = await during('UPDATE files SET n = 1 WHERE id = 2');
      expect(files!.updated.map(({ columns }) => columns)).toEqual([['n']]);
      await t.db.expectRow('files', { ...row, n: 1 }, SOON);
    });

    test('follows many small tables, some of them empty', async () => {
      const names = [...Array(70).keys()].map((n) => `t${n}`);
      const create = names.map((name) => `CREATE TABLE ${name} (id int PRIMARY KEY, body text)`);
      const fill = names.slice(0, 60).map((name) => `INSERT INTO ${name} VALUES (1, '${name}')`);
      await app([...create, ...fill].join(';'));
      expect(
        await during(
          `DELETE FROM t0; UPDATE t59 SET body = NULL; INSERT INTO t69 VALUES (1, 't0')`,
        ),
      ).toEqual({
        t0: only({ deleted: [{ id: 1, body: 't0' }] }),
        t59: only({
          updated: [
            { before: { id: 1, body: 't59' }, after: { id: 1, body: null }, columns: ['body'] },
          ],
        }),
        t69: only({ inserted: [{ id: 1, body: 't0' }] }),
      });
    });

    test('says when an expectation can no longer come true', async () => {
      const twice = () => app(`${ADD_ADA}, (4, 'Ada', 7)`);
      const work = t.db.expectChanges(twice, { users: { inserted: [{ name: 'Ada' }] } }, SOON);
      expect(await failureOf(work)).toMatch(/can no longer come true.*2 inserted rows, not 1/);
    });
  });
}
