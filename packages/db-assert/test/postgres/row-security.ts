import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { ADD_ADA, failureOf, nothing, useDatabase } from '../contract/harness.ts';
import { pgClient, type Place } from '../engines.ts';

export function rowSecurity(place: Place) {
  describe('under row security', () => {
    const { app } = place;
    const t = useDatabase(place.targetOf(pgClient));
    let warnings: unknown[];
    const addHidden = () => app(`INSERT INTO users SELECT max(id) + 1, 'Eve', 8 FROM users`);
    beforeAll(() => app('CREATE ROLE tenant'));
    beforeEach(async () => {
      warnings = [];
      vi.spyOn(process, 'emitWarning').mockImplementation((text) => void warnings.push(text));
      await app(`GRANT USAGE ON SCHEMA public TO tenant;
      CREATE VIEW people WITH (security_invoker) AS SELECT * FROM users;
      GRANT SELECT ON users, teams, people TO tenant;
      ALTER TABLE users ENABLE ROW LEVEL SECURITY;
      CREATE POLICY own ON users USING (team::text = current_setting('app.team', true))`);
      await t.own(`SET ROLE tenant; SET app.team = '7'`);
    });
    afterEach(() => void vi.restoreAllMocks());

    test('warns once for each table, by name', async () => {
      await t.db.expectNoChanges(addHidden);
      await t.db.expectCount('users', 1);
      await t.db.expectCount('people', 1);
      expect(warnings).toEqual([
        expect.stringContaining('"users"'),
        expect.stringContaining('"people"'),
      ]);
    });

    test('is silent when told to judge what is visible, or when nothing is hidden', async () => {
      await t.db.expectNoChanges(addHidden, { rowSecurity: 'visible' });
      await t.db.expectNoChanges(addHidden, { rowSecurity: 'refuse', ignore: ['users'] });
      await t.own('RESET ROLE');
      await t.db.expectCount('users', 4, { rowSecurity: 'refuse' });
      expect(warnings).toEqual([]);
    });

    test('refuses when told to', async () => {
      const refuse = { rowSecurity: 'refuse' } as const;
      for (const call of [
        () => t.db.expectNoChanges(nothing, refuse),
        () => t.db.expectNoRow('users', { id: 2 }, refuse),
      ]) {
        expect(await failureOf(call(), 'DatabaseReadError')).toContain('may hide rows of "users"');
      }
    });

    test('does not trust a second connection that a row policy would blind', async () => {
      await t.db.expectCountChange('users', +1, () => app(`${ADD_ADA}, (4, 'Eve', 8)`));
      await t.own('BEGIN ISOLATION LEVEL REPEATABLE READ');
      const work = t.db.expectNoChanges(() => app('DELETE FROM users'), { tables: ['users'] });
      expect(await failureOf(work, 'DatabaseReadError')).toContain('row-level security');
    });
  });
}
