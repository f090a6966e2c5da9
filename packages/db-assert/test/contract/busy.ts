import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { database } from '../../src/index.ts';
import { ADD_ADA, failureOf, nothing, only, PATIENT, useDatabase, type Target } from './harness.ts';

const DIGITS = `(${[...Array(10).keys()].map((n) => `SELECT ${n} AS n`).join(' UNION ALL ')})`;

/** Beside an application that commits while we read. */
export function concurrency(target: Target) {
  describe('beside a busy application', () => {
    const t = useDatabase(target);
    const { app } = target;

    test('never sees a sum that did not exist', async () => {
      await app(`CREATE TABLE a (id int PRIMARY KEY, v int); CREATE TABLE z (id int PRIMARY KEY, v int);
        INSERT INTO a VALUES (1, 0); INSERT INTO z VALUES (1, 0)`);
      const before = await t.db.snapshot();
      let isDone = false;
      const transfers = (async () => {
        const amounts = fc.sample(fc.integer({ min: 1, max: 99 }), { seed: 27, numRuns: 50 });
        for (let turn = 0; !isDone; turn++) {
          const amount = amounts[turn % amounts.length];
          await app(
            `BEGIN; UPDATE a SET v = v - ${amount}; UPDATE z SET v = v + ${amount}; COMMIT`,
          );
          await new Promise(setImmediate);
        }
      })();
      try {
        for (const states = new Set(); states.size < 15;) {
          const { a, z } = await before.changes();
          const [taken, given] = [a, z].map((table) => Number(table?.updated[0]!.after.v ?? 0));
          expect(taken! + given!).toBe(0);
          states.add(given);
          await new Promise(setImmediate);
        }
      } finally {
        isDone = true;
        await transfers;
        await before.release();
      }
    });

    test('runs twenty checks at once without a warning', async () => {
      const warn = vi.spyOn(process, 'emitWarning');
      onTestFinished(() => warn.mockRestore());
      await Promise.all([...Array(20).keys()].map(() => t.db.expectNoChanges(nothing)));
      expect(warn.mock.calls).toEqual([]);
    });
  });
}

/** A server's table, locked by another connection. */
export function locks(target: Target) {
  describe('a locked table', () => {
    const t = useDatabase(target);
    const { app, engine } = target;
    const isPostgres = engine === 'postgres';
    const lock = () => app(isPostgres ? 'BEGIN; LOCK users' : 'LOCK TABLES users WRITE');
    const unlock = () => app(isPostgres ? 'COMMIT' : 'UNLOCK TABLES');

    test('is waited for, and leaves the connection free once that is given up', async () => {
      await lock();
      try {
        const controller = new AbortController();
        setTimeout(() => controller.abort(new Error('enough')), 100);
        await expect(t.db.snapshot({ signal: controller.signal })).rejects.toThrow('enough');
        await t.own('SELECT 1');
        await t.db.expectNoChanges(nothing, { ignore: ['users'] });
        const waiting = t.db.expectCount('users', 2);
        await unlock();
        await waiting;
      } finally {
        await unlock();
      }
    });
  });
}

/** For every engine. */
export function scopes(target: Target) {
  describe('a scope on a large table', () => {
    const t = useDatabase(target);
    const { app } = target;

    test('reads only its rows, and still counts those that enter or leave', async () => {
      await app(`CREATE TABLE big (id int PRIMARY KEY, team int, n int);
        INSERT INTO big SELECT a.n + 10 * b.n + 100 * c.n + 1000 * d.n, 0, 0
        FROM ${DIGITS} a, ${DIGITS} b, ${DIGITS} c, ${DIGITS} d;
        INSERT INTO big VALUES (-1, 7, 0), (-2, 7, 0), (-3, 7, 0)`);
      const n = vi.fn(() => true);
      const db = database(t.connection, { ...PATIENT, where: { big: { n, team: 7 } } });
      const during = (sql: string) => db.changesDuring(() => app(sql));

      expect(await during('UPDATE big SET n = 1 WHERE team = 0')).toEqual({});
      expect(n).not.toHaveBeenCalled();
      expect(
        await during(`UPDATE big SET team = 8 WHERE id = -1; DELETE FROM big WHERE id = -2;
          UPDATE big SET team = 7 WHERE id = 5`),
      ).toEqual({
        big: only({
          inserted: [{ id: 5, team: 7, n: 1 }],
          updated: [
            {
              before: { id: -1, team: 7, n: 0 },
              after: { id: -1, team: 8, n: 0 },
              columns: ['team'],
            },
          ],
          deleted: [{ id: -2, team: 7, n: 0 }],
        }),
      });
      const dropped = during('ALTER TABLE big DROP COLUMN team');
      expect(await failureOf(dropped, 'DatabaseReadError')).toContain('never read');
    });

    test('is not needed on a small one, where a row that enters is an update', async () => {
      const where = { users: { team: 9 } };
      const changes = await t.db.changesDuring(() => app(`UPDATE users SET team = 9; ${ADD_ADA}`), {
        where,
      });
      expect(changes).toMatchObject({ users: only({ updated: [{ columns: ['team'] }, {}] }) });
    });
  });
}
