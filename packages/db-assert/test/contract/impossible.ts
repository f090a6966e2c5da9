import { describe, expect, test } from 'vitest';
import { useDatabase, type Engine, type Target } from './harness.ts';

/**
 * A column type, a literal to store, other spellings that must find that row, and values that must
 * be refused. `expectNoRow` may pass on neither kind.
 */
type Case = [type: string, stored: string, same: unknown[], refused: unknown[]];

const UUID = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
const ROUNDED = Number('1234567890123456789');
const jsonIn = (type: string, stored = `'{"ref": 1234567890123456789}'`): Case => [
  type,
  stored,
  [{ ref: 1234567890123456789n }],
  [{ ref: ROUNDED }, { ref: NaN }, '{"ref": 1234567890123456789}', new Map()],
];

const SERVERS: Case[] = [
  ['smallint', '7', ['7', 7n, '07'], [32768, 1.5, 'seven', NaN]],
  ['bigint', '1234567890123456789', ['1234567890123456789'], [ROUNDED, 2n ** 63n]],
  ['decimal(5,2)', '1.5', [1.5, '1.500'], [1.499, 1000, Infinity, '1,50']],
  ['float4', '0.1', [0.1, '0.1'], [1e39, 1e-60]],
  ['varchar(3)', `'abc'`, [], ['abcd', 5, 'a\ud800']],
  ['char(3)', `'a'`, [], ['a  ']],
  ['bit(3)', `b'101'`, [5], ['0101', 8, '12']],
  [
    'date',
    `'2024-02-29'`,
    [],
    ['2024-02-30', '2023-02-29', '2024-2-29', '2024-13-01', new Date(0)],
  ],
  ['time(0)', `'09:30:00'`, ['09:30:00.000'], ['9:30', '09:30:00.5', '09:61:00', '999:00:00']],
  jsonIn('json'),
];

const MYSQL: Case[] = [
  ...SERVERS,
  [`enum('open','it''s')`, `'it''s'`, ["it's"], ['Open', 'its', 2, /closed/]],
  [`set('a','b','c')`, `'a,c'`, ['c,a'], ['a,d', 'a, c', ['a', 'c']]],
  ['int unsigned', '1', [], [-1, 2 ** 32]],
  ['year', '2024', ['2024'], [24, 2156]],
  ['double(8,2)', '1.14', [1.14, '1.140'], [1.141, NaN]],
  ['binary(2)', `X'01'`, [Buffer.from([1, 0])], [Buffer.from([1]), '01']],
  ['tinytext', `'a'`, [], ['a'.repeat(256)]],
  ['varchar(5) CHARACTER SET latin1', `'é'`, ['é'], ['😀', 'ж']],
  [
    'datetime',
    `'2024-02-29 09:30:00'`,
    ['2024-02-29T09:30'],
    ['2024-02-30 09:30:00', '2024-02-29 09:30:00.4', new Date(0)],
  ],
  [
    'timestamp NULL',
    `'2024-02-29 09:30:00'`,
    ['2024-02-29T10:30:00+01:00'],
    ['2024-02-30 09:30:00Z', new Date(1709199000400), '1969-01-01 00:00:00Z'],
  ],
];

const CASES: Record<Engine, Case[]> = {
  postgres: [
    ...SERVERS,
    jsonIn('jsonb'),
    ['state', `'cancelled'`, [/^canc/], ['canceled', 'Cancelled', /closed/]],
    ['state[]', `'{open}'`, [['open']], [['opne'], 'open']],
    ['code', `'ab'`, ['ab'], ['abc']],
    ['boolean', 'true', [1], [2, 't', 'true']],
    ['text', `'a'`, [], ['a\0']],
    ['bytea', `'a'`, [new Uint8Array([97])], ['a', '\\x61']],
    ['uuid', `'${UUID}'`, [UUID.toUpperCase()], [UUID.replaceAll('-', '')]],
    ['money', '1234.5', ['$1,234.50'], ['1234.50', '$1234.5', 1234.5, 'much']],
    ['interval', `'90 minutes'`, ['01:30:00'], ['90 minutes', 'PT1H30M', 'soon']],
    ['interval[]', `'{1 day}'`, [['1 day']], [['1 days']]],
    ['timetz', `'09:30+01'`, ['09:30:00+01'], ['09:30:00+01:00']],
    ['inet', `'::1'`, ['::1'], ['0::1', '::1/128', '::g']],
    ['macaddr', `'08002b010203'`, ['08:00:2b:01:02:03'], ['08-00-2B-01-02-03']],
    ['int4range', `'[1,3]'`, ['[1,4)'], ['[1,3]']],
    ['point', `'(1,2)'`, ['(1,2)'], ['(1, 2)', { x: 1, y: 2 }]],
    ['tsvector', `'b a'`, [`'a' 'b'`], ['a b']],
    [
      'timestamp(0)',
      `'2024-02-29 09:30'`,
      ['2024-02-29T09:30'],
      ['2024-02-30 09:30:00', '2024-02-29 09:30:00.4'],
    ],
    [
      'timestamptz',
      `'2024-02-29 09:30Z'`,
      [new Date('2024-02-29T09:30Z')],
      ['2024-02-30 09:30:00Z', '2024-02-29 09:30:00'],
    ],
  ],
  mysql: MYSQL,
  mariadb: [
    ...MYSQL,
    ['uuid', `'${UUID}'`, [UUID.toUpperCase()], ['a0ee']],
    ['inet6', `'::1'`, ['::1'], ['0::1', '::g']],
  ],
  sqlite: [
    ['integer', '7', [7n, '7'], [1.5, NaN]],
    ['text', '7', ['7'], [7]],
    ['real', '0.5', ['0.5'], [NaN]],
    ['date', '2024', [2024], ['2024']],
    ['', '1234567890123456789', [1234567890123456789n], [ROUNDED]],
    ['json', `'{"ref": 1234567890123456789}'`, [], [{ ref: ROUNDED }]],
    ['jsonb', `jsonb('{"a": [1]}')`, [{ a: [1] }], []],
    ['blob', `jsonb('{"a": [1]}')`, [], [{ a: [1] }]],
    ['text', `jsonb('{"a": [1]}')`, [], [{ a: [1] }]],
  ],
};

export function impossibleValues(target: Target) {
  describe('a value in another spelling, or one that the column cannot hold', () => {
    const t = useDatabase(target);
    const { app, engine } = target;

    test('is found or refused, in every type', async () => {
      if (engine === 'postgres') {
        await app(
          `CREATE TYPE state AS ENUM ('open', 'cancelled'); CREATE DOMAIN code AS varchar(2)`,
        );
      }
      const cases = CASES[engine];
      await app(`CREATE TABLE things (${cases.map(([type], index) => `c${index} ${type}`).join()});
        INSERT INTO things VALUES (${cases.map(([, stored]) => stored).join()})`);
      for (const [index, [type, , same, refused]] of cases.entries()) {
        const outcomeOf = (value: unknown) =>
          t.db.expectNoRow('things', { [`c${index}`]: value as never }, { timeout: 0 }).then(
            () => 'passed',
            (error: Error) => error.name,
          );
        for (const value of [...same, ...refused]) {
          const outcome = same.includes(value) ? 'AssertionError' : 'TypeError';
          expect.soft([type, value, await outcomeOf(value)]).toEqual([type, value, outcome]);
        }
      }
    });
  });
}
