import { describe, expect, test } from 'vitest';
import type { Value } from '../../src/index.ts';
import { failureOf, only, useDatabase, type Engine, type Target } from './harness.ts';

/** A column type, and then SQL literals with the values that they must come back as. */
type Case = [type: string, ...steps: [literal: string, value: Value][]];

const SHARED: Case[] = [
  [
    'bigint',
    ['9007199254740991', 2 ** 53 - 1],
    ['9007199254740992', 2n ** 53n],
    ['9007199254740993', 2n ** 53n + 1n],
  ],
  ['decimal(10,2)', ['1.5', '1.50'], ['-0.01', '-0.01'], ['100', '100.00']],
  [
    'double precision',
    ['0.3', 0.3],
    ['0.30000000000000004', 0.1 + 0.2],
    ['1e300', 1e300],
    ['-1.2345678901234567e-30', -1.2345678901234567e-30],
    ['-1.2345678901234568e-300', -1.2345678901234568e-300],
    ['-0.000012345678901234568', -0.000012345678901234568],
    ['-1.2345678901234568e-7', -1.2345678901234568e-7],
  ],
  ['float4', ['1.0000001', 1.0000001], ['1.0000002', 1.0000002]],
  ['boolean', ['true', true], ['false', false], ['NULL', null]],
  ['date', [`'2024-03-10'`, '2024-03-10'], [`'2024-03-11'`, '2024-03-11']],
  [
    'varchar(20)',
    ...['Alice', 'ALICE', 'Alicé', 'Alice', 'Alice ', '😀', '😁', 'NULL', ''].map(
      (text): Case[1] => [`'${text}'`, text],
    ),
    ['NULL', null],
  ],
  [
    'json',
    [`'{"a": [1, {"b": null}]}'`, { a: [1, { b: null }] }],
    [`'[9007199254740992]'`, [2n ** 53n]],
    [`'[9007199254740993]'`, [2n ** 53n + 1n]],
    [`'"null"'`, 'null'],
    [`'null'`, null],
    ['NULL', null],
  ],
];

const UUID: Case = [
  'uuid',
  [`'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'`, 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'],
  [`'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a12'`, 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a12'],
];

const microseconds = (type: string, zone = ''): Case => [
  type,
  ...['', '.000001', '.000002', '.5'].map((fraction): Case[1] => [
    `'2024-11-03 05:30:00${fraction}'`,
    `2024-11-03 05:30:00${fraction}${zone}`,
  ]),
];
const bytes = (type: string, literal: (hex: string) => string): Case => [
  type,
  ...['ff002c', 'fe002c', 'fe002c00', ''].map((hex): Case[1] => [
    literal(hex),
    Buffer.from(hex, 'hex'),
  ]),
  ['NULL', null],
];

const SERVERS: Case[] = [
  [
    'decimal(30,10)',
    ['12345678901234567890.0000000001', '12345678901234567890.0000000001'],
    ['12345678901234567890.0000000002', '12345678901234567890.0000000002'],
  ],
  ['time(6)', [`'09:30:00'`, '09:30:00'], [`'09:30:00.000001'`, '09:30:00.000001']],
  ['bit(4)', [`b'0101'`, '0101'], [`b'0100'`, '0100']],
  ['char(5)', [`'a'`, 'a'], [`'A'`, 'A']],
];

const MYSQL: Case[] = [
  ...SERVERS,
  microseconds('datetime(6)'),
  microseconds('timestamp(6) NULL', 'Z'),
  bytes('blob', (hex) => `X'${hex}'`),
  [`enum('sad','o,k')`, [`'sad'`, 'sad'], [`'o,k'`, 'o,k']],
  [`set('a','b')`, [`'a,b'`, 'a,b'], [`''`, '']],
  [
    'bigint unsigned',
    ['18446744073709551615', 2n ** 64n - 1n],
    ['18446744073709551614', 2n ** 64n - 2n],
  ],
  ['bit(64)', ['~0', '1'.repeat(64)], ['~1', `${'1'.repeat(63)}0`]],
  ['decimal(6,2) zerofill', ['0.5', '0.50'], ['10', '10.00']],
  ['varchar(9) CHARACTER SET latin1', [`'é'`, 'é'], [`'è'`, 'è']],
  ['varchar(9) CHARACTER SET utf16', [`'é'`, 'é'], [`'😀'`, '😀']],
  ['timestamp NULL', ['0', '0000-00-00 00:00:00'], ['NULL', null]],
  [
    'timestamp NOT NULL DEFAULT 0',
    ['0', '0000-00-00 00:00:00'],
    [`'2024-01-01'`, '2024-01-01 00:00:00Z'],
  ],
  ['date', ['0', '0000-00-00'], ['NULL', null]],
  ['float(7,3)', ['1.001', 1.001], ['1.002', 1.002]],
  ['double(8,2)', ['1.14', 1.14], ['1.15', 1.15]],
  ['year', ['2024', 2024], ['2025', 2025]],
  ['point', ['NULL', null], ['POINT(0, 0)', Buffer.from(`000000000101${'00'.repeat(19)}`, 'hex')]],
];

const CASES: Record<Engine, Case[]> = {
  postgres: [
    UUID,
    ...SERVERS,
    microseconds('timestamp'),
    microseconds('timestamptz', 'Z'),
    bytes('bytea', (hex) => `'\\x${hex}'`),
    ['mood', [`'sad'`, 'sad'], [`'ok'`, 'ok']],
    ['price', ['1', '1.00'], ['2', '2.00']],
    ['jsonb', [`'{"a":1}'`, { a: 1 }], [`'null'`, null], ['NULL', null]],
    [
      'text[]',
      [`ARRAY['a,b']`, ['a,b']],
      [`ARRAY['a','b']`, ['a', 'b']],
      [`ARRAY['NULL','"\\{']`, ['NULL', '"\\{']],
      [`ARRAY[NULL,'"\\{']`, [null, '"\\{']],
      [`'{}'`, []],
      ['NULL', null],
    ],
    [
      'int8[]',
      [`'{{1},{9007199254740993}}'`, [[1], [2n ** 53n + 1n]]],
      [`'{1}'`, [1]],
      [`'[0:0]={1}'`, [1]],
    ],
    ['float8[]', [`'{0.3}'`, [0.3]], [`'{0.30000000000000004,NaN}'`, [0.1 + 0.2, NaN]]],
    ['mood[]', [`'{sad}'`, ['sad']], [`'{ok}'`, ['ok']]],
    ['interval', [`'1 day'`, '1 day'], [`'24 hours'`, '24:00:00']],
    ['pair', [`'(,)'`, '(,)'], ['NULL', null]],
    ['box', [`'(1,1),(0,0)'`, '(1,1),(0,0)'], [`'(2,1),(0,0)'`, '(2,1),(0,0)']],
  ],
  mysql: MYSQL,
  mariadb: [
    ...MYSQL,
    UUID,
    ['int INVISIBLE', ['1', 1], ['2', 2]],
    ['inet6', [`'::1'`, '::1'], [`'::2'`, '::2']],
  ],
  sqlite: [
    UUID,
    microseconds('datetime'),
    bytes('blob', (hex) => `X'${hex}'`),
    [
      'text',
      [`'a' || char(0) || 'b'`, 'a\0b'],
      [`'a' || char(0) || 'c'`, 'a\0c'],
      [`CAST(X'ff' AS text)`, '\ufffd'],
      [`CAST(X'fe' AS text)`, '\ufffd'],
    ],
    [
      '',
      ['1', 1],
      [`'1'`, '1'],
      [`X'31'`, Buffer.from('1')],
      ['1e999', Infinity],
      ['-1e999', -Infinity],
    ],
  ],
};

/** What every driver must do, whatever its options. */
export function values(target: Target) {
  describe('values', () => {
    const t = useDatabase(target);
    const { app, engine } = target;
    const during = (sql: string) => t.db.changesDuring(() => app(sql));

    test('sees the smallest change in every type, and returns the exact value', async () => {
      if (engine === 'postgres') {
        await app(`CREATE TYPE mood AS ENUM ('sad', 'ok'); CREATE DOMAIN price AS numeric(8,2);
          CREATE TYPE pair AS (a int, b int)`);
      }
      const cases = [...SHARED, ...CASES[engine]];
      const names = cases.map(([type], index) => `${index} ${type.slice(0, 20)}`.trim());
      const stepOf = ([, ...steps]: Case, step: number) => steps[Math.min(step, steps.length - 1)]!;
      const assign = (step: number) =>
        `UPDATE things SET ${cases.map((each, i) => `"${names[i]}" = ${stepOf(each, step)[0]}`).join()}`;
      const rowAt = (step: number) => ({
        id: 1,
        ...Object.fromEntries(cases.map((each, i) => [names[i]!, stepOf(each, step)[1]])),
      });
      await app(`CREATE TABLE things (id int PRIMARY KEY, ${cases.map(([type], i) => `"${names[i]}" ${type}`).join()});
        INSERT INTO things (id) VALUES (1); ${assign(0)}`);
      expect(await during(assign(0))).toEqual({});

      for (let step = 1; cases.some((each) => step < each.length - 1); step++) {
        const columns = names.filter((_, index) => step < cases[index]!.length - 1);
        expect(await during(assign(step))).toEqual({
          things: only({ updated: [{ before: rowAt(step - 1), after: rowAt(step), columns }] }),
        });
        expect(await t.db.expectRow('things', rowAt(step), { timeout: 0 })).toEqual(rowAt(step));
      }
    });

    test('keeps keys above 2^53 apart', async () => {
      await app(`CREATE TABLE big (id bigint PRIMARY KEY, n int);
        INSERT INTO big VALUES (9007199254740992, 1), (9007199254740993, 2)`);
      await t.db.expectChanges(() => app('UPDATE big SET n = 3 - n'), {
        big: {
          updated: [
            { before: { id: 2n ** 53n, n: 1 }, after: { n: 2 } },
            { before: { id: '9007199254740993', n: 2 }, after: { n: 1 } },
          ],
        },
      });
      expect(await t.db.expectRow('big', { id: 2n ** 53n + 1n })).toMatchObject({ n: 1 });
    });

    test('sees a NULL, or a comma, move between columns', async () => {
      await app(`CREATE TABLE pairs (id int PRIMARY KEY, a text, b text, c int, d int);
        INSERT INTO pairs VALUES (1, 'x', NULL, NULL, NULL), (2, 'x,', 'y', 0, 0), (3, '', '', 1, NULL)`);
      const { pairs } = await during(`UPDATE pairs SET a = NULL, b = 'x' WHERE id = 1;
        UPDATE pairs SET a = 'x', b = ',y' WHERE id = 2; UPDATE pairs SET c = NULL, d = 1 WHERE id = 3`);
      expect(pairs!.updated.map(({ columns }) => columns.join()).sort()).toEqual([
        'a,b',
        'a,b',
        'c,d',
      ]);
    });

    test('does not pass a search of JSON as if it were text', async () => {
      await app(`CREATE TABLE docs (body json); INSERT INTO docs VALUES ('{"password":"x"}')`);
      const search = t.db.expectNoRow('docs', { body: /password/ });
      expect(await failureOf(search, 'TypeError')).toContain('which is not text');
    });

    test('compares JSON by structure', async () => {
      await app(`CREATE TABLE docs (body json); INSERT INTO docs VALUES ('{"a":1,"b":[2]}')`);
      expect(await during(`UPDATE docs SET body = '{ "b": [2.0], "a": 1 }'`)).toEqual({});
    });

    test('includes generated columns', async () => {
      await app(`CREATE TABLE boxes (id int PRIMARY KEY, side int, area int GENERATED ALWAYS AS (side * side) STORED);
        INSERT INTO boxes (id, side) VALUES (1, 2)`);
      const { boxes } = await during('UPDATE boxes SET side = 3');
      expect(boxes!.updated).toMatchObject([{ after: { area: 9 }, columns: ['side', 'area'] }]);
    });
  });
}
