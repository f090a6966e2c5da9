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

/** For a driver's single connection, or a pool of one. */
export function transactions(target: Target) {
  describe('in a REPEATABLE READ transaction', () => {
    const t = useDatabase(target);
    const { app, engine } = target;
    const begin = async () => {
      await t.own(engine === 'postgres' ? 'BEGIN ISOLATION LEVEL REPEATABLE READ' : 'BEGIN');
      await t.own('SELECT * FROM users');
    };
    const refused = async (work: Promise<unknown>) =>
      expect(await failureOf(work, 'DatabaseReadError')).toMatch(
        /"users".*REPEATABLE READ view hides/,
      );

    test('never says "no changes" of a hidden write', async () => {
      await begin();
      await refused(t.db.expectNoChanges(() => app(ADD_ADA)));
      await refused(t.db.changesDuring(() => app('DELETE FROM users WHERE id = 1')));
      await refused(
        t.db.expectCountChange('users', -1, () => app('DELETE FROM users WHERE id = 2'), SOON),
      );
    });

    test('never answers from rows that are out of date', async () => {
      await begin();
      await app(`${ADD_ADA}; UPDATE users SET name = 'Rob' WHERE id = 2`);
      await refused(t.db.expectNoRow('users', { name: 'Ada' }, SOON));
      await refused(t.db.expectRow('users', { id: 2 }, SOON));
      await refused(t.db.expectCount('users', 2, SOON));
      await t.db.expectRow('users', { name: 'Alice' });
    });

    test('notices a transaction that the action opened', async () => {
      await refused(t.db.changesDuring(() => begin().then(() => app(ADD_ADA))));
    });

    test('does not blame the action for an older write that the transaction hid', async () => {
      await begin();
      await app(ADD_ADA);
      await refused(t.db.changesDuring(() => t.own('COMMIT')));
    });

    test("sees the transaction's own writes, and neither commits nor rolls back", async () => {
      await begin();
      await t.db.expectNoChanges(nothing);
      await t.db.expectChanges(() => t.own(ADD_ADA), { users: { inserted: [ADA] } });
      await t.db.expectCountChange('users', -1, () => t.own('DELETE FROM users WHERE id = 1'));
      await t.db.expectRow('users', { name: 'Ada' });
      await t.db.expectNoRow('users', { name: 'Alice' });
      await t.own('ROLLBACK');
      await t.db.expectNoRow('users', { name: 'Ada' }, SOON);
    });

    test('follows an action that commits', async () => {
      await begin();
      const changes = await t.db.changesDuring(() => t.own(ADD_ADA).then(() => t.own('COMMIT')));
      expect(changes).toEqual({ users: only({ inserted: [ADA] }) });
    });

    // SQLite has one writer at a time.
    if (engine === 'sqlite') return;
    test('a write of its own does not cover for a hidden one', async () => {
      await begin();
      const action = () => t.own(ADD_ADA).then(() => app(`INSERT INTO users VALUES (4, 'Eve', 8)`));
      await refused(t.db.expectChanges(action, { users: { inserted: [ADA] } }, SOON));
      await refused(t.db.expectNoRow('users', { name: 'Eve' }, SOON));
    });
  });
}
