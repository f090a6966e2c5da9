import { describe, expect, test } from 'vitest';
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

/** What every driver must do. */
export function basics(target: Target) {
  describe('basics', () => {
    const t = useDatabase(target);
    const { app, engine } = target;

    test('reports inserts, updates and deletes, and gives an unchanged table no key', async () => {
      const changes = await t.db.changesDuring(() =>
        app(`${ADD_ADA}; UPDATE users SET name = 'Al' WHERE id = 1; DELETE FROM users WHERE id = 2;
          UPDATE teams SET size = size`),
      );
      expect(changes).toStrictEqual({
        users: {
          inserted: [ADA],
          updated: [
            {
              before: { id: 1, name: 'Alice', team: 7 },
              after: { id: 1, name: 'Al', team: 7 },
              columns: ['name'],
            },
          ],
          deleted: [{ id: 2, name: 'Bob', team: 8 }],
        },
      });
    });

    test('lets the action use the same connection, or a pool of one', async () => {
      const changes = await t.db.expectChanges(() => t.own(ADD_ADA), {
        users: { inserted: [{ name: 'Ada' }] },
      });
      expect(changes).toEqual({ users: only({ inserted: [ADA] }) });
    });

    test('finds and counts rows, whatever the collation', async () => {
      expect(await t.db.expectRow('users', { name: 'Bob' })).toEqual({
        id: 2,
        name: 'Bob',
        team: 8,
      });
      await t.db.expectRow('users', { id: 1, name: /^Al/ });
      await t.db.expectNoRow('users', { name: 'bob' });
      await t.db.expectNoRow('users', { name: 'Bob ' });
      await t.db.expectCount('users', 2);
      await t.db.expectCount('users', { team: 7 }, 1);
      await failureOf(t.db.expectNoRow('users', { id: '2' }, SOON));
      await app(
        `INSERT INTO users VALUES ${[...Array(20).keys()].map((n) => `(${n + 9}, 'x', 1)`).join()}`,
      );
      await t.db.expectCount('users', 22);
      expect(await failureOf(t.db.expectCount('users', 21, SOON))).toContain('found 22');
    });

    test('keeps a value with quotes and placeholders a value', async () => {
      await app(`INSERT INTO users VALUES (3, 'O''Neil ? $1 :x 😀', 7)`);
      await t.db.expectRow('users', { name: "O'Neil ? $1 :x 😀" });
      await t.db.expectNoRow('users', { name: "' OR ''='" });
      await t.db.expectNoRow('users', { name: engine === 'postgres' ? 'a\\' : 'a\\\0' });
    });

    test('takes any name for a table or column', async () => {
      const names = ['group', 'Order Items', `it's "a" \`b\``, 'what? :x', '__proto__', 'a.b'];
      const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;
      const each = (sql: (name: string) => string) => app(names.map(quoted).map(sql).join(';'));
      await each((name) => `CREATE TABLE ${name} (${name} int PRIMARY KEY, "first" int)`);
      const expected = names.map((name) => [name, { inserted: [{ [name]: 1 }] }] as const);
      const changes = await t.db.expectChanges(
        () => each((name) => `INSERT INTO ${name} VALUES (1, 2)`),
        Object.fromEntries(expected),
      );
      expect(Object.keys(changes).sort()).toEqual([...names].sort());
      for (const name of names) await t.db.expectRow(name, { [name]: 1 });
      const ignore = names.map((name) => `${name}.first`);
      await t.db.expectNoChanges(() => each((name) => `UPDATE ${name} SET "first" = 3`), {
        ignore,
      });
    });

    test('a snapshot can be read many times, until it is released', async () => {
      const before = await t.db.snapshot();
      expect(await before.changes()).toEqual({});
      await app(ADD_ADA);
      expect(await before.changes()).toEqual({ users: only({ inserted: [ADA] }) });
      expect(await before.changes()).toEqual({ users: only({ inserted: [ADA] }) });
      await before.release();
      await before.release();
      expect(await failureOf(before.changes(), 'TypeError')).toContain('released');
    });

    test("passes on the action's error, and the connection still works", async () => {
      const error = new Error('no such button');
      await expect(t.db.expectNoChanges(() => Promise.reject(error))).rejects.toBe(error);
      await t.db.expectNoChanges(nothing);
    });

    test("passes on a predicate's error, and the connection still works", async () => {
      const error = new Error('bad predicate');
      const name = () => {
        throw error;
      };
      await expect(t.db.expectNoRow('users', { name })).rejects.toBe(error);
      await t.db.expectCount('users', 2);
    });
  });
}
