import { describe, expect, test } from 'vitest';
import { ADD_ADA, failureOf, SOON, useDatabase, type Target } from './harness.ts';

const SIZES = `SELECT t.id AS team, count(*) AS members FROM users u JOIN teams t ON t.id = u.team
  WHERE t.size >= ? GROUP BY t.id ORDER BY t.id DESC; -- Who's there?`;

/** `expectQuery`, for every driver. */
export function queries(target: Target) {
  describe('queries', () => {
    const t = useDatabase(target);
    const { app, engine } = target;

    test('waits for the rows of a join, and gives them in its order', async () => {
      let write: Promise<unknown> | undefined;
      const members = (count: unknown) => (
        (write ??= Promise.resolve(ADD_ADA).then(app)),
        count === 2
      );
      const expected = [
        { team: 7, members },
        { team: 8, members: 1 },
      ];
      expect(await t.db.expectQuery(SIZES, [1], expected)).toEqual([
        { team: 8, members: 1 },
        { team: 7, members: 2 },
      ]);
      await write;
      await t.db.expectQuery(SIZES, [2], 1);
    });

    test('keeps values exact, and parameters values', async () => {
      const name = `O'Neil ? $1 \\ 😀'); --`;
      await app(`CREATE TABLE sums (big bigint, price decimal(8,2));
        INSERT INTO sums VALUES (9007199254740993, 0.25), (1, 0.5)`);
      const sql = `SELECT max(big) AS big, sum(price) AS total, '?' AS mark, $1 AS name FROM sums WHERE big <= $2`;
      const row = {
        big: 2n ** 53n + 1n,
        total: engine === 'sqlite' ? 0.75 : '0.75',
        mark: '?',
        name,
      };
      expect(await t.db.expectQuery(sql, [name, row.big], [row], SOON)).toEqual([row]);
      const data = Buffer.from([0, 255, 39]);
      await t.db.expectQuery(
        'SELECT ? AS data FROM users WHERE id = 1 AND ?',
        [data, true],
        [{ data }],
        SOON,
      );
      await t.db.expectQuery('SELECT id FROM users WHERE name = ?', ["' OR ''='"], [], SOON);
    });
  });
}

/** `expectQuery`, for every engine. */
export function queryRules(target: Target) {
  describe('the rules of a query', () => {
    const t = useDatabase(target);
    const { app, engine } = target;

    test('a failure shows the table of rows', async () => {
      const work = t.db.expectQuery(SIZES, [1], [{ team: 7, members: 2 }], SOON);
      expect(await failureOf(work)).toBe(
        [
          'The query did not give the expected rows within 30 ms. It gave 2 rows.',
          '',
          '                  team  members',
          '  missing row     7     2',
          '    nearest row   7     1',
          '  unexpected row  8     1',
        ].join('\n'),
      );
    });

    test.each<[string, unknown, unknown, string]>([
      ['DELETE FROM users', [], 0, 'must be a SELECT'],
      ['WITH d AS (DELETE FROM users RETURNING id) SELECT * FROM d', [], 0, 'must be a SELECT'],
      ['SELECT * FROM users FOR UPDATE', [], 2, 'must be a SELECT'],
      ['SELECT 1; DROP TABLE users', [], 1, 'a single statement'],
      ['SELECT 1) t, (SELECT 2', [], 1, 'brackets'],
      ['SELECT ? AS a', [1, 2], 1, '1 placeholder'],
      ['SELECT $2 AS a', [1], 1, '1 parameter'],
      ['SELECT id AS n FROM users', [], [{ m: 1 }], 'The query has no column "m"'],
      ['SELECT ? AS a', [undefined], 1, 'Parameter 1 must be'],
      ['SELECT ? AS a', 'x', 1, 'The parameters must be an array'],
      ['SELECT 1 AS a', [], undefined, 'The expected rows must be'],
    ])('%s is refused (%#)', async (sql, parameters, expected, message) => {
      const work = t.db.expectQuery(sql, parameters as never, expected as never, SOON);
      expect(await failureOf(work, 'TypeError')).toContain(message);
      await t.db.expectCount('users', 2);
    });

    // conda-forge's MySQL 5.7 has no texts for its errors, and gives only their numbers.
    test('two columns of one name are refused', async () => {
      const work = t.db.expectQuery('SELECT u.id, t.id FROM users u, teams t', [], 4, SOON);
      await expect(work).rejects.toThrow(
        /two columns named "id"|Duplicate column name 'id'|error 1060/,
      );
    });

    test("sees the transaction's own writes, leaves it usable, and is not fooled by it", async () => {
      const count = 'SELECT count(*) AS n FROM users';
      const begin = engine === 'postgres' ? 'BEGIN ISOLATION LEVEL REPEATABLE READ' : 'BEGIN';
      await t.own(begin);
      await t.own(ADD_ADA);
      await t.db.expectQuery(count, [], [{ n: 3 }]);
      await failureOf(
        t.db.expectQuery('SELECT nothing_here FROM users', [], 0),
        'DatabaseReadError',
      );
      await t.own('DELETE FROM users');
      await t.own('ROLLBACK');
      await t.own(begin);
      await t.own(count);
      await app(ADD_ADA);
      const stale = t.db.expectQuery(count, [], [{ n: 2 }], SOON);
      expect(await failureOf(stale, 'DatabaseReadError')).toContain('view hides');
    });

    // SQLite has neither stored functions nor types in a result.
    if (engine === 'sqlite') return;
    test('cannot write through a function, in a transaction or outside one', async () => {
      await app(
        engine === 'postgres'
          ? `CREATE FUNCTION wipe() RETURNS int AS 'DELETE FROM teams; SELECT 1' LANGUAGE sql`
          : 'CREATE FUNCTION wipe() RETURNS int DETERMINISTIC BEGIN DELETE FROM teams; RETURN 1; END',
      );
      await app('CREATE VIEW wiping AS SELECT wipe() AS n');
      for (const start of ['SELECT 1', 'BEGIN']) {
        await t.own(start);
        for (const sql of ['SELECT wipe() AS n', 'SELECT * FROM wiping']) {
          await expect(t.db.expectQuery(sql, [], 1, SOON)).rejects.toThrow(
            /read.only|from writing|error 1792/i,
          );
        }
        await t.db.expectCount('teams', 2, SOON);
      }
    });

    test('gives each type as a table would', async () => {
      const instant = engine === 'postgres' ? 'timestamptz' : 'timestamp(1) NULL';
      await app(`CREATE TABLE kinds (a boolean, b date, c time, d ${instant}, e float4, f text, g bit(3));
        INSERT INTO kinds VALUES (true, '2024-01-31', '09:30:00', '2024-01-31 09:30:00.5', 0.1, 'é', b'101')`);
      const row = await t.db.expectRow('kinds', {});
      expect(await t.db.expectQuery('SELECT * FROM kinds', [], [row], SOON)).toEqual([row]);
    });
  });
}
