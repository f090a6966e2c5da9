import { run } from '@unflake/lib-testing';
import Sqlite from 'better-sqlite3';
import { getEventListeners } from 'node:events';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { ChunkStore } from '../src/diff/chunk-store.ts';
import { database, type Database } from '../src/index.ts';
import { ADD_ADA, failureOf, nothing } from './contract/harness.ts';

let connection: Sqlite.Database;
let db: Database;
beforeEach(() => {
  connection = new Sqlite(':memory:').exec(`
    CREATE TABLE users (id int PRIMARY KEY, name text, team int);
    CREATE TABLE teams (id int PRIMARY KEY, size int, notes json);
    INSERT INTO users VALUES (1, 'Alice', 7), (2, 'Bob', 8);
    INSERT INTO teams VALUES (7, 3, NULL)`);
  db = database(connection, { timeout: 0, stableFor: 0, interval: 1 });
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const sql = (text: string) => () => connection.exec(text);
const widthOf = (text: string) => Math.max(...text.split('\n').map((line) => line.length));
const never = () => new Promise(nothing);
/** Writes once the action has returned, and so after the first read, which needs no timer. */
const later = (text: string, ms = 20) => void setTimeout(sql(text), ms);

describe('waiting', () => {
  test('a double submit fails, without waiting out the rest of stableFor', async () => {
    const submitTwice = () => {
      connection.exec(ADD_ADA);
      later(ADD_ADA.replace('3', '4'));
    };
    const work = db.expectChanges(
      submitTwice,
      { users: { inserted: [{ name: 'Ada' }] } },
      { stableFor: '1h' },
    );
    expect(await failureOf(work)).toMatch(
      /changed as expected, but changed again.*unexpected insert +4/s,
    );
  });

  test('by default, a stray write 300 ms after the action fails', async () => {
    await failureOf(database(connection).expectNoChanges(() => later(ADD_ADA, 300)));
  });

  test('a row that turns up during stableFor fails expectNoRow', async () => {
    later(ADD_ADA);
    const work = db.expectNoRow('users', { name: 'Ada' }, { stableFor: '1h' });
    expect(await failureOf(work)).toContain('That held at first');
  });

  test('expectRow waits for its row, and changesDuring does not', async () => {
    expect(await db.changesDuring(() => later(ADD_ADA))).toEqual({});
    expect(await db.expectRow('users', { name: 'Ada' }, { timeout: '1h' })).toMatchObject({
      id: 3,
    });
  });

  test('a count change allows updates, and changes in other tables', async () => {
    const action = sql(`${ADD_ADA}; UPDATE users SET team = 1; DELETE FROM teams`);
    expect((await db.expectCountChange('users', +1, action)).users!.updated).toHaveLength(2);
  });

  test('an action that hangs fails', async () => {
    expect(await failureOf(db.expectNoChanges(never))).toContain(
      'action had not finished after 2 s',
    );
  });

  test('it keeps real time under fake timers', async () => {
    vi.useFakeTimers();
    await db.expectCountChange('users', +1, sql(ADD_ADA), { stableFor: 20 });
    expect(vi.getTimerCount()).toBe(0);
  });

  test.each<[string, (abort: () => void, options: object) => Promise<unknown>]>([
    [
      'before the call',
      (abort, options) => (abort(), db.changesDuring(() => expect.unreachable(), options)),
    ],
    [
      'during the action',
      (abort, options) => db.expectNoChanges(() => (abort(), never()), options),
    ],
    [
      'while waiting',
      (abort, options) => db.expectCountChange('users', 1, () => setTimeout(abort, 20), options),
    ],
    [
      'while watching',
      (abort, options) =>
        db.expectNoChanges(() => setTimeout(abort, 20), { ...options, stableFor: '1h' }),
    ],
    [
      'during a lookup',
      (abort, options) => (setTimeout(abort, 20), db.expectCount('users', 9, options)),
    ],
  ])('a signal aborted %s rejects with its reason', async (_, call) => {
    const controller = new AbortController();
    const { signal } = controller;
    const reason = new Error('stop');
    await expect(call(() => controller.abort(reason), { signal, timeout: '1h' })).rejects.toBe(
      reason,
    );
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test('the snapshot is released when the action throws', async () => {
    const add = vi.spyOn(ChunkStore.prototype, 'add');
    await expect(db.changesDuring(sql('nonsense'))).rejects.toThrow('syntax error');
    await expect(db.expectNoChanges(sql('nonsense'))).rejects.toThrow('syntax error');
    expect(add).toHaveBeenCalledTimes(4);
    for (const { value } of add.mock.results) expect(value).toThrow('released');
  });
});

describe('a long list of expected rows', () => {
  const fill = sql(`WITH RECURSIVE s(n) AS (SELECT 10 UNION ALL SELECT n + 1 FROM s WHERE n < 2009)
    INSERT INTO users SELECT n, 'x', 1 FROM s`);
  const ids = [...Array(2000).keys()].map((n) => n + 10);

  test('is not compared row with row', async () => {
    const team = vi.fn(() => false);
    const inserted = ids.map((id) => ({ team, id }));
    expect(await failureOf(db.expectChanges(fill, { users: { inserted } }))).toContain(
      '1990 more missing',
    );
    // Each of the ten rows that are shown also looks for its nearest.
    expect(team.mock.calls.length).toBeLessThan(15 * ids.length);
  });

  test('keeps the deadline even if it has only slow patterns', async () => {
    const slowly = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1) === 'ok';
    const work = db.expectChanges(fill, { users: { inserted: ids.map(() => ({ id: slowly })) } });
    expect(await failureOf(work, 'DatabaseReadError')).toContain('timeout ran out');
  });
});

describe('options', () => {
  test("a call's ignore and where add to the defaults", async () => {
    const scoped = database(connection, {
      stableFor: 0,
      ignore: ['users.team'],
      where: { teams: { id: 1 } },
    });
    const action = sql(`UPDATE users SET team = 0, name = 'x'; DELETE FROM teams`);
    await scoped.expectNoChanges(action, { ignore: ['users.name'], where: { users: {} } });
    await scoped.expectCount('users', 2);
  });

  test.each<[(db: any) => unknown, string]>([
    [() => database({} as never), 'The connection must be a connection or pool of'],
    [() => database(Promise.resolve(connection) as never), 'but got a promise'],
    [() => database({ $queryRawUnsafe: nothing }), 'supports Prisma 7'],
    [
      () => database({ getQueryInterface: nothing, authenticate: nothing } as never),
      'supports Sequelize 6',
    ],
    [() => database('sqlite::memory:'), 'needs the path of a file'],
    [() => database('app.db'), 'must start with postgres://'],
    [() => database(connection, { rowSecurity: 'off' as never }), "'warn', 'visible' or 'refuse'"],
    [() => database(connection, { timeout: -1 }), 'timeout must be'],
    [(db) => db.expectNoChanges(nothing, { timout: 1 }), 'no option "timout"'],
    [(db) => db.expectNoChanges(nothing, { timeout: null }), 'timeout must be'],
    [(db) => db.expectNoChanges(nothing, { signal: 1 }), 'signal must be'],
    [(db) => db.changesDuring(nothing, { stableFor: 1 }), 'no option "stableFor"'],
    [
      (db) => db.expectNoChanges(Promise.resolve()),
      'The action must be a function, but got a promise',
    ],
    [
      (db) => db.expectNoChanges(nothing, { tables: [] }),
      'tables must be an array of one or more names',
    ],
    [(db) => db.expectNoChanges(nothing, { ignore: 'users' }), 'ignore must be an array of names'],
    [
      (db) => db.expectNoChanges(nothing, { where: { users: 'id = 1' } }),
      'where["users"] must be an object',
    ],
    [(db) => db.expectNoChanges(nothing, { key: { users: [] } }), 'key["users"] must be'],
    [(db) => db.expectNoChanges(nothing, { ignore: ['users', 'teams'] }), 'no table to watch'],
    [(db) => db.expectNoChanges(nothing, { ignore: ['size'] }), 'Did you mean "teams.size"?'],
    [(db) => db.expectChanges(nothing), 'The expected changes must be a plain object'],
    [(db) => db.expectChanges(nothing, { users: { insert: 1 } }), 'no option "insert"'],
    [
      (db) => db.expectChanges(nothing, { users: { inserted: { id: 1 } } }),
      'an array of rows, or a number',
    ],
    [(db) => db.expectChanges(nothing, { users: { deleted: -1 } }), 'at least 0'],
    [(db) => db.expectChanges(nothing, { users: { updated: [{ id: 1 }] } }), 'no option "id"'],
    [
      (db) => db.expectChanges(nothing, { users: { schema: 'new' } }),
      "'created', 'dropped' or 'altered'",
    ],
    [(db) => db.expectChanges(nothing, { users: {} }, { ignore: ['users'] }), 'is not watched'],
    [(db) => db.expectChanges(nothing, { users: {} }, { tables: ['teams'] }), 'is not watched'],
    [(db) => db.expectChanges(nothing, { users: {}, 'main.users': {} }), 'is the same as "users"'],
    [(db) => db.expectCountChange('users', '+1', nothing), 'The change must be a whole number'],
    [(db) => db.expectCount('users', { id: 1 }), 'The count must be'],
    [(db) => db.expectCount('invoices', 0), 'There are: "teams", "users".'],
    [(db) => db.expectNoRow('users'), 'The expected row must be'],
    [(db) => db.expectNoRow('users', { id: undefined }), 'but got undefined'],
    [(db) => db.expectNoRow('users', { name: Promise.resolve('Bob') }), 'but got a promise'],
    [(db) => db.expectNoRow('teams', { notes: { a: undefined } }), '["notes"]["a"] must be'],
  ])('bad input is refused (%#)', async (call, message) => {
    const error: any = await (async () => call(db))().catch((error: unknown) => error);
    expect(error?.message).toContain(message);
    expect(['TypeError', 'RangeError']).toContain(error.name);
  });
});

describe('failures', () => {
  test('show missing, nearest, unexpected and updated rows', async () => {
    const action =
      sql(`INSERT INTO users VALUES (3, 'Eve', 7), (4, 'Ada ', 7); DELETE FROM users WHERE id = 2;
      UPDATE teams SET size = 4, notes = 'null'`);
    const work = db.expectChanges(action, {
      users: { inserted: [{ name: 'Ada', team: (team: number) => team > 0 }] },
      teams: { updated: [{ before: { id: 7 }, after: { size: 4 } }] },
    });
    expect(await failureOf(work)).toMatchInlineSnapshot(`
      "The database did not change as expected within 0 ms.
      That can no longer come true, unless a change is undone: users has 2 inserted rows, not 1.

      users:
                           id  name    team
        missing insert         "Ada"   (team) => team > 0
          nearest insert   4   "Ada "  7
        unexpected insert  3   "Eve"   7
        unexpected delete  2   "Bob"   8

      teams:
                          id  size   notes
        missing update    7   → 4
          nearest update  7   3 → 4  NULL → JSON null
        The update also changed notes. List that under "after", or ignore it.

      If these changes are right, expect them with:

      {
        teams: { updated: [{ before: { size: 3, notes: null }, after: { size: 4, notes: null } }] },
        users: {
          inserted: [{ name: 'Eve', team: 7 }, { name: 'Ada ', team: 7 }],
          deleted: [{ name: 'Bob', team: 8 }],
        },
      }"
    `);
  });

  test('say why a table without a key has no updates', async () => {
    connection.exec('CREATE TABLE log AS SELECT 1 AS n');
    const work = db.expectChanges(sql('UPDATE log SET n = 2'), { log: { updated: 1 } });
    expect(await failureOf(work)).toContain('see the "key" option');
  });

  test('say when nothing happened', async () => {
    expect(await failureOf(db.expectCountChange('users', +1, nothing))).toMatchInlineSnapshot(`
      "The database did not change as expected within 0 ms. Nothing that is watched changed.

      users: expected 1 inserted row, but found 0"
    `);
  });

  test('show the nearest row, or the rows that were found', async () => {
    expect(await failureOf(db.expectRow('users', { name: 'bob' }))).toMatchInlineSnapshot(`
      "Expected 1 matching row in users, but found 0 after 0 ms.

                    id  name   team
        looked for      "bob"
        nearest     2   "Bob"  8"
    `);
    expect(await failureOf(db.expectRow('users', { name: /./ }))).toMatchInlineSnapshot(`
      "Expected 1 matching row in users, but found 2 after 0 ms.

                    id  name     team
        looked for      /./
        found       1   "Alice"  7
        found       2   "Bob"    8"
    `);
  });

  test('show where long values differ, and escape what a terminal would obey', async () => {
    connection.exec(`UPDATE users SET name = '${'x'.repeat(500)}a' WHERE id = 1`);
    const action = sql(`UPDATE users SET name = replace(name, 'a', char(27)) WHERE id = 1`);
    expect(await failureOf(db.expectNoChanges(action))).toContain(
      '…xxxxxxxxxxa → …xxxxxxxxxx\\u001b',
    );
  });

  test('show the differing part of long text, and the path in JSON', async () => {
    const start = 'Your parcel has left our warehouse and should reach you on ';
    const notes = (day: string) => ({ intro: start, stops: [{ id: 1 }, { id: 2, day }] });
    connection.exec('CREATE TABLE mails (id int PRIMARY KEY, sender text, body text, notes json)');
    const send = sql(
      `INSERT INTO mails VALUES (1, '${start}', '${start}Monday', '${JSON.stringify(notes('Monday'))}')`,
    );
    const wanted = { sender: start, body: `${start}Friday`, notes: notes('Friday') };
    expect(await failureOf(db.expectChanges(send, { mails: { inserted: [wanted] } })))
      .toMatchInlineSnapshot(`
        "The database did not change as expected within 0 ms.

        mails:
                            id  sender                                     body               notes
          missing insert        "Your parcel has left our war… (31 more)"  …ch you on Friday  .stops[1].day: "Friday"
            nearest insert  1   "Your parcel has left our war… (31 more)"  …ch you on Monday  .stops[1].day: "Monday"

        If these changes are right, expect them with:

        {
          mails: {
            inserted: [
              {
                sender: 'Your parcel has left our warehouse and should reach you on ',
                body: 'Your parcel has left our warehouse and should reach you on Monday',
                notes: {
                  intro: 'Your parcel has left our warehouse and should reach you on ',
                  stops: [{ id: () => true }, { id: () => true, day: 'Monday' }],
                },
              },
            ],
          },
        }"
      `);
    expect(await failureOf(db.expectRow('mails', wanted))).toMatchInlineSnapshot(`
      "Expected 1 matching row in mails, but found 0 after 0 ms.

                    id  sender                                     body               notes
        looked for      "Your parcel has left our war… (31 more)"  …ch you on Friday  .stops[1].day: "Friday"
        nearest     1   "Your parcel has left our war… (31 more)"  …ch you on Monday  .stops[1].day: "Monday""
    `);
    const postpone = sql(`UPDATE mails SET notes = replace(notes, 'Monday', 'Sunday')`);
    expect(await failureOf(db.expectNoChanges(postpone))).toMatchInlineSnapshot(`
      "Expected no changes, but the database changed.

      mails:
                           id  sender                                     notes
        unexpected update  1   "Your parcel has left our war… (31 more)"  .stops[1].day: "Monday" → .stops[1].day: "Sunday"
        … 1 more column"
    `);
  });

  test('are cut off, with counts', async () => {
    const columns = [...Array(30).keys()].map((n) => `c${n} DEFAULT '${'x'.repeat(999)}'`).join();
    const each = (make: (name: string) => string) =>
      sql([...Array(20).keys()].map((n) => make(`t${n}`)).join(';'));
    each((name) => `CREATE TABLE ${name} (id, ${columns})`)();
    const action = each(
      (name) => `INSERT INTO ${name} (id) VALUES ${Array(25).fill('(1)').join()}`,
    );
    const message = await failureOf(db.expectNoChanges(action));
    for (const part of [
      '… 28 more columns',
      '… and 15 more unexpected inserts',
      '… and 12 more tables',
    ]) {
      expect(message).toContain(part);
    }
    expect(message.length).toBeLessThan(30_000);
    expect(widthOf(message)).toBeLessThanOrEqual(120);
  });

  test("start their stack at the user's line", async () => {
    for (const call of [() => db.expectCount('users', 9), () => db.expectCount('user', 9)]) {
      const error: any = await call().catch((error: unknown) => error);
      expect(/^ +at .*/m.exec(error.stack)![0]).toContain('database.test.ts');
    }
  });

  test('read well under Jasmine, which also lends its matchers', async () => {
    const spec = join(import.meta.dirname, 'fixtures/jasmine.spec.cjs');
    const { output } = await run('npx', ['jasmine', spec]);
    expect(output).toContain('2 specs, 1 failure');
    expect(output).toMatch(
      /AssertionError: The database did not change.*missing insert +<jasmine.objectContaining/s,
    );
  });

  test('read well under Mocha with Chai', async () => {
    const spec = join(import.meta.dirname, 'fixtures/mocha.spec.mjs');
    const { output } = await run('npx', ['mocha', '--no-color', '--timeout', '0', spec]);
    expect(output).toMatch(/1 passing.*1 failing/s);
    expect(output).toMatch(/AssertionError: The database did not change.*missing insert.*Edith/s);
    expect(output).toContain('Grace');
    // Mocha would add a diff of its own to an error that has `actual` and `expected`.
    expect(output).not.toContain('+ expected');
  });
});
