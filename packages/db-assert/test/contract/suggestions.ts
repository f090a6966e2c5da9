import { randomBytes, randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { ADD_ADA, failureOf, SOON, useDatabase, type Target } from './harness.ts';

const codeIn = (message: string) => message.slice(message.lastIndexOf('\n{\n'));
const evaluate = (code: string) => (0, eval)(`(${code})`);

/** A failure of `expectChanges` ends with an expectation that can be pasted. */
export function suggestions(target: Target) {
  describe('the suggested expectation', () => {
    const t = useDatabase(target);
    const { app, engine } = target;
    const suggestedFor = async (action: () => unknown, expected = {}, options = {}) =>
      codeIn(await failureOf(t.db.expectChanges(action, expected, options)));

    test('leaves out keys, times and tokens, and passes on the next run', async () => {
      const serial = {
        postgres: 'int GENERATED ALWAYS AS IDENTITY PRIMARY KEY',
        sqlite: 'integer PRIMARY KEY',
        mysql: 'int AUTO_INCREMENT PRIMARY KEY',
        mariadb: 'int AUTO_INCREMENT PRIMARY KEY',
      }[engine];
      await app(`
        CREATE TABLE orders (id ${serial}, ref varchar(40), token varchar(40), total decimal(8,2),
          placed timestamp DEFAULT CURRENT_TIMESTAMP, created_unix bigint, born date, notes json);
        CREATE TABLE items (parent int, amount int, FOREIGN KEY (parent) REFERENCES orders (id));
        CREATE TABLE carts (code varchar(9) PRIMARY KEY, state varchar(9), updated_unix bigint, closed_unix bigint);
        CREATE TABLE visits (id int PRIMARY KEY, seen_unix bigint)`);
      let clock = Math.floor(Date.now() / 1000);
      const reset = () =>
        app(`DELETE FROM carts; DELETE FROM visits; INSERT INTO visits VALUES (1, ${clock});
          INSERT INTO carts VALUES ('c1', 'open', ${clock}, NULL)`);
      const checkOut = (total: number) => () =>
        app(`BEGIN; INSERT INTO orders (ref, token, total, created_unix, born, notes)
          VALUES ('${randomUUID()}', '${randomBytes(9).toString('hex')}', ${total}, ${clock}, '1815-12-10',
            '{"gift": true, "at": "${new Date(clock * 1000).toISOString()}"}');
          INSERT INTO items SELECT max(id), 2 FROM orders;
          UPDATE carts SET state = 'paid', updated_unix = ${clock}, closed_unix = ${clock};
          UPDATE visits SET seen_unix = ${clock}; COMMIT`);

      await reset();
      clock += 5;
      const code = await suggestedFor(checkOut(19.9));
      expect(evaluate(code)).toEqual({
        orders: {
          inserted: [
            { total: '19.90', born: '1815-12-10', notes: { gift: true, at: expect.any(Function) } },
          ],
        },
        items: { inserted: [{ amount: 2 }] },
        carts: {
          updated: [
            {
              before: { code: 'c1', state: 'open', closed_unix: null },
              after: { state: 'paid', closed_unix: Boolean },
            },
          ],
          ignore: ['updated_unix'],
        },
        visits: { ignore: ['seen_unix'] },
      });

      // A rerun may or may not fall within the second in which its rows were set up.
      for (const step of [0, 7]) {
        await reset();
        clock += step;
        await t.db.expectChanges(checkOut(19.9), evaluate(code), SOON);
      }
      await reset();
      await failureOf(t.db.expectChanges(checkOut(20), evaluate(code), SOON));
    });

    test('is valid code for any name and text', async () => {
      const text = "it's `${1}` \x1b[31m \u2028 😀";
      await app(`CREATE TABLE "__proto__" ("a b" text, "__proto__" bigint)`);
      const add = () =>
        app(`INSERT INTO "__proto__" VALUES ('${text.replace("'", "''")}', 9007199254740993)`);
      const code = await suggestedFor(add);
      expect(code).toContain(String.raw`\u001b[31m \u2028`);
      expect(Object.entries(evaluate(code).__proto__.inserted[0])).toEqual([
        ['a b', text],
        ['__proto__', 9007199254740993n],
      ]);
      await t.db.expectChanges(add, evaluate(code), SOON);
    });

    test('has the writes that come after the first', async () => {
      let later: Promise<unknown> | undefined;
      const team = () => (later ??= app('DELETE FROM teams WHERE id = 8')) !== undefined;
      // The scope's predicate runs in the read that finds the first write.
      const options = { stableFor: 300, where: { users: { team } } };
      const action = () => app(ADD_ADA);
      const message = failureOf(t.db.expectChanges(action, {}, options));
      expect(Object.keys(evaluate(codeIn(await message))).sort()).toEqual(['teams', 'users']);
    });

    test('counts a long list, names a new table, and keeps what was ignored', async () => {
      const rows = [...Array(11).keys()].map((n) => `(${n})`).join();
      const action = () =>
        app(
          `CREATE TABLE log (n int); INSERT INTO log VALUES ${rows}; UPDATE teams SET touched = 1`,
        );
      const code = await suggestedFor(action, { teams: { ignore: ['touched'] } });
      expect(evaluate(code)).toEqual({
        log: { schema: 'created', inserted: 11 },
        teams: { ignore: ['touched'] },
      });
    });

    test('is left out when nothing unexpected happened', async () => {
      const work = t.db.expectChanges(() => app(ADD_ADA), { users: { inserted: 2 } }, SOON);
      expect(await failureOf(work)).not.toContain('expect them with');
      const misspelt = t.db.expectChanges(() => {}, { users: { ignore: ['nmae'] } });
      expect(await failureOf(misspelt, 'TypeError')).toContain('Did you mean "name"?');
    });
  });
}
