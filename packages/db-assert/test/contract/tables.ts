import { describe, expect, test, vi } from 'vitest';
import {
  ADA,
  ADD_ADA,
  failureOf,
  nothing,
  only,
  SOON,
  useDatabase,
  type Target,
} from './harness.ts';

/** What every engine must do. */
export function tables(target: Target) {
  describe('tables', () => {
    const t = useDatabase(target);
    const { app, engine } = target;
    const during = (sql: string, options = {}) => t.db.changesDuring(() => app(sql), options);

    test('waits for a write that lands 300 ms after the action, and acts once', async () => {
      let write: Promise<unknown> | undefined;
      const action = vi.fn(() => {
        write = new Promise((resolve) => setTimeout(resolve, 300)).then(() => app(ADD_ADA));
      });
      await t.db.expectCountChange('users', +1, action);
      expect(action).toHaveBeenCalledOnce();
      await write;
    });

    test('pairs rows by a composite key', async () => {
      await app(`CREATE TABLE seats (a varchar(5), b varchar(5), who int, PRIMARY KEY (b, a));
        INSERT INTO seats VALUES ('x,', 'y', 1), ('x', ',y', 2)`);
      const { seats } = await during('UPDATE seats SET who = 3 - who');
      expect(
        seats!.updated.map(({ before, after }) => [before.who, after.who, before.a]).sort(),
      ).toEqual([
        [1, 2, 'x,'],
        [2, 1, 'x'],
      ]);
    });

    test('counts the duplicates in a table without a key', async () => {
      await app(
        `CREATE TABLE log (line int, at int); INSERT INTO log VALUES (1, 0), (1, 0), (2, 0), (2, 0)`,
      );
      const [one, two] = [1, 2].map((line) => ({ line, at: 0 }));
      expect(
        await during('DELETE FROM log WHERE line = 2; INSERT INTO log VALUES (1, 0), (1, 0)'),
      ).toEqual({
        log: only({ inserted: [one, one], deleted: [two, two] }),
      });
      expect(await during('UPDATE log SET at = 1', { ignore: ['log.at'] })).toEqual({});
    });

    test('watches a view by name, with the key that it is given', async () => {
      await app('CREATE VIEW people AS SELECT id, name FROM users');
      expect(Object.keys(await during(ADD_ADA))).toEqual(['users']);
      const options = { tables: ['people'], key: { people: 'id' } };
      const changes = await during(`UPDATE users SET name = 'Al' WHERE id = 1`, options);
      expect(changes).toMatchObject({ people: only({ updated: [{ columns: ['name'] }] }) });
      await t.db.expectRow('people', { name: 'Al' });
    });

    test('reports a table that was created, altered or dropped', async () => {
      expect(await during('CREATE TABLE notes (id int); INSERT INTO notes VALUES (1)')).toEqual({
        notes: only({ schema: 'created', inserted: [{ id: 1 }] }),
      });
      expect(await during('ALTER TABLE notes ADD COLUMN body int DEFAULT 5')).toEqual({
        notes: only({ schema: 'altered', alterations: ['added column body'] }),
      });
      expect(await during('DROP TABLE notes')).toEqual({
        notes: only({ schema: 'dropped', deleted: [{ id: 1, body: 5 }] }),
      });
      const create = () => app('CREATE TABLE blank (id int)');
      expect(await failureOf(t.db.expectNoChanges(create))).toContain(
        'blank: the table was created',
      );
    });

    test('can expect a new table or column, and then checks its names', async () => {
      await t.db.expectChanges(
        () =>
          app(
            `CREATE TABLE notes (id int); INSERT INTO notes VALUES (1); ALTER TABLE users ADD COLUMN age int; ${ADD_ADA.replace('7)', '7, 36)')}`,
          ),
        {
          notes: { schema: 'created', inserted: [{ id: 1 }] },
          users: { schema: 'altered', inserted: [{ age: 36 }] },
        },
      );
      const misspelt = t.db.expectChanges(
        () => app('CREATE TABLE tags (label int)'),
        { tags: { schema: 'created' } },
        { ignore: ['tags.lable'] },
      );
      expect(await failureOf(misspelt, 'TypeError')).toContain('Did you mean "label"?');
    });

    test('keeps to the scope, and reports a row that leaves it as an update', async () => {
      const options = { where: { users: { team: 7 } } };
      expect(await during(`${ADD_ADA}; INSERT INTO users VALUES (4, 'Eve', 8)`, options)).toEqual({
        users: only({ inserted: [ADA] }),
      });
      expect(await during('UPDATE users SET team = 9 WHERE id IN (1, 2)', options)).toMatchObject({
        users: only({ updated: [{ after: { id: 1, team: 9 } }] }),
      });
      await t.db.expectCount('users', 1, options);
    });

    test('suggests the nearest name for a misspelt one, before it acts', async () => {
      const act = vi.fn();
      const { db } = t;
      const calls = {
        users: [
          () => db.expectCountChange('user', 0, act),
          () => db.expectChanges(act, { Users: {} }),
          () => db.expectNoChanges(act, { tables: ['usres'] }),
          () => db.expectNoChanges(act, { ignore: ['user'] }),
          () => db.changesDuring(act, { where: { user: { id: 1 } } }),
          () => db.snapshot({ key: { user: 'id' } }),
          () => db.expectNoRow('user', { id: 1 }),
          () => db.expectCount('user', 0),
          () => db.expectCount('teams', 2, { where: { user: {} } }),
        ],
        name: [
          () => db.expectChanges(act, { users: { inserted: [{ nmae: 'nmae' }] } }),
          () => db.expectChanges(act, { users: { updated: [{ before: { nmae: 1 } }] } }),
          () => db.expectChanges(act, { users: { updated: [{ after: { nmae: 1 } }] } }),
          () => db.expectChanges(act, { users: { deleted: [{ nmae: 1 }] } }),
          () => db.expectNoChanges(act, { ignore: ['users.nmae'] }),
          () => db.expectNoChanges(act, { where: { users: { nmae: 1 } } }),
          () => db.expectNoChanges(act, { key: { users: ['nmae'] } }),
          () => db.expectRow('users', { nmae: 'nmae' }),
          () => db.expectNoRow('users', { nmae: 'Alice' }),
        ],
        'users.name': [() => db.expectNoChanges(act, { ignore: ['user.name'] })],
      };
      for (const [name, list] of Object.entries(calls)) {
        for (const call of list) {
          expect(await failureOf(call(), 'TypeError')).toContain(`Did you mean "${name}"?`);
        }
      }
      expect(act).not.toHaveBeenCalled();
    });

    test('refuses a value that its column could never hold', async () => {
      expect(await failureOf(t.db.expectNoRow('users', { name: 5 }), 'TypeError')).toBe(
        '5 (in the expected row) cannot be compared with the column "users.name", which holds text.',
      );
      await failureOf(
        t.db.expectNoChanges(nothing, { where: { users: { id: 1.5 } } }),
        'TypeError',
      );
    });

    test('holds no lock while the action runs', async () => {
      const empty =
        engine === 'sqlite' ? 'BEGIN EXCLUSIVE; DELETE FROM users; COMMIT' : 'TRUNCATE users';
      await t.db.expectCountChange('users', -2, () => app(empty));
    });

    test('a count change is not met by a larger insert and a delete', async () => {
      const action = () => app(`${ADD_ADA}, (4, 'Eve', 7); DELETE FROM users WHERE id = 1`);
      const message = await failureOf(t.db.expectCountChange('users', +1, action, SOON));
      expect(message).toContain(
        'expected 1 inserted row, but found 2; expected 0 deleted rows, but found 1',
      );
    });

    test('finds a few changes in a table too large to keep in memory', async () => {
      const digits = `(${[...Array(10).keys()].map((n) => `SELECT ${n} AS n`).join(' UNION ALL ')})`;
      await app(`CREATE TABLE big (id int PRIMARY KEY, body text);
        INSERT INTO big SELECT a.n + 10 * b.n + 100 * c.n + 1000 * d.n - 500, '${'é'.repeat(500)}'
        FROM ${digits} a, ${digits} b, ${digits} c, ${digits} d`);
      const changes = await during(`DELETE FROM big WHERE id = -500;
        UPDATE big SET body = 'x' WHERE id = 9499; INSERT INTO big VALUES (2000000000, 'y')`);
      expect(changes).toMatchObject({
        big: {
          inserted: [{ id: 2000000000 }],
          updated: [{ before: { id: 9499, body: 'é'.repeat(500) }, after: { body: 'x' } }],
          deleted: [{ id: -500 }],
        },
      });
    });
  });
}
