import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { database, type Database } from '../../src/index.ts';
import {
  ADA,
  ADD_ADA,
  failureOf,
  only,
  PATIENT,
  SOON,
  useDatabase,
  type LibraryLink,
  type Link,
  type Target,
} from './harness.ts';

/** For a library's own transaction object, which a test rolls back at its end. */
export function rolledBack(target: Target<LibraryLink>) {
  describe('its transaction', () => {
    const t = useDatabase(target);
    const { app, engine } = target;
    let transaction: Link | undefined;
    let db: Database;
    const own = (sql: string) => transaction!.own(sql);
    const rollBack = async () => {
      await transaction?.close();
      transaction = undefined;
    };
    beforeEach(async () => {
      await app('CREATE TABLE exact (id bigint PRIMARY KEY, price decimal(8,2), note text)');
      transaction = await t.begin();
      const outside = t.needsOutside ? t.connection : undefined;
      db = database(transaction.connection, { ...PATIENT, outside });
    });
    afterEach(rollBack);

    test('shows its own writes exactly, and can still be rolled back', async () => {
      const row = { id: 2n ** 53n + 1n, price: '1.50', note: 'é😀' };
      const write = () => own(`INSERT INTO exact VALUES (${row.id}, 1.5, 'é😀')`);
      const changes = await db.expectChanges(write, { exact: { inserted: 1 } });
      expect(changes).toEqual({ exact: only({ inserted: [row] }) });
      expect(await db.expectRow('exact', { id: row.id })).toEqual(row);
      await db.expectCount('exact', 1);
      expect(await failureOf(db.expectNoChanges(() => own(ADD_ADA)))).toContain('"Ada"');
      await rollBack();
      await t.db.expectCount('exact', 0, SOON);
    });

    if (engine === 'postgres') {
      test('lives on after the server has refused an expected value', async () => {
        await own(`CREATE TABLE plans (length interval)`);
        const refusalOf = (length: string) =>
          failureOf(db.expectNoRow('plans', { length }), 'TypeError');
        expect(await refusalOf('90 minutes')).toContain('writes that value as "01:30:00"');
        expect(await refusalOf('soon')).toContain('holds values of the type "interval"');
        await db.expectCount('plans', 0);
      });
    }

    test("never misses another connection's commit", async () => {
      await own('SELECT count(*) FROM users');
      const work = db.changesDuring(() => app(ADD_ADA));
      if (engine === 'postgres') expect(await work).toEqual({ users: only({ inserted: [ADA] }) });
      else expect(await failureOf(work, 'DatabaseReadError')).toContain('view hides');
    });
  });
}
