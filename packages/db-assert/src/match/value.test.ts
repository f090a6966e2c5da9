import { expect, test } from 'vitest';
import type { Value } from '../data.ts';
import type { ScalarKind, ValueType } from '../values/cell.ts';
import { misfit } from './fit.ts';
import { matchesCell } from './value.ts';

type Kind = ScalarKind | `${ScalarKind}[]`;
const typeOf = (kind: Kind): ValueType =>
  kind.endsWith('[]')
    ? { kind: 'array', element: typeOf(kind.slice(0, -2) as Kind) }
    : { kind: kind as ScalarKind };

const UUID = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
const NOON = new Date('2024-01-31T12:00:00.5Z');

test.each<[Kind, Value, matching: unknown[], others: unknown[], refused: unknown[]]>([
  [
    'integer',
    1,
    [1, 1n, '1', true, /^1$/, (n: number) => n > 0],
    [2, '11', false, null, /2/, () => 0],
    [1.5, 'one', '', NOON, 2 ** 53, [1]],
  ],
  [
    'integer',
    2n ** 53n + 1n,
    [2n ** 53n + 1n, '9007199254740993'],
    [2n ** 53n, '9007199254740992'],
    [],
  ],
  ['integer', null, [null, (n: unknown) => n === null], [0, false, /null/], []],
  ['boolean', true, [true, 1], [false, 0, 2], ['true']],
  [
    'decimal',
    '19.90',
    ['19.90', '19.9', 19.9],
    [19.91, '19.900000000000000001', 199n, 'NaN'],
    [1e21, 'x', true],
  ],
  ['float', 0.1 + 0.2, [0.1 + 0.2, '0.30000000000000004'], [0.3, NaN], ['x', true]],
  ['float', NaN, [NaN, 'NaN'], [0], []],
  ['float32', 1.0000001, [1.0000001, Math.fround(1.0000001)], [1.0000002, 1], []],
  ['bits', '0101', ['0101', 5, 5n], ['101', 101, true], ['5', 0.5]],
  [
    'text',
    'Alice',
    ['Alice', /^Al/g, /Al/y, expect.stringContaining('lic')],
    ['alice', 'Alice ', /^l/, expect.any(Number)],
    [5, true, NOON, {}, Buffer.from('Alice')],
  ],
  ['uuid', UUID, [UUID, UUID.toUpperCase()], [UUID.replace('a0', 'b0')], ['a0', `${UUID}0`, 1]],
  [
    'date',
    '2024-01-31',
    ['2024-01-31'],
    ['2024-01-30', 'infinity'],
    [NOON, '31/01/2024', '2024-01-31 00:00:00', '2024-31-01', '2024-01-32'],
  ],
  // MariaDB can store these.
  ['date', '2023-02-30', ['2023-02-30'], ['0000-00-00'], []],
  [
    'time',
    '09:30:00',
    ['09:30:00', '09:30:00.000'],
    ['09:30:00.000001'],
    ['9:30', '09:60:00', NOON],
  ],
  [
    'datetime',
    '2024-01-31 12:00:00',
    ['2024-01-31T12:00:00.000', '2024-01-31 12:00'],
    ['2024-01-31 12:00:00.000001', 'infinity'],
    [NOON, NOON.toISOString(), '2024-01-31', '2024-31-01 12:00:00', '2024-01-31 24:00:00'],
  ],
  [
    'instant',
    '2024-01-31 12:00:00.5Z',
    [NOON, '2024-01-31 13:00:00.50+01:00'],
    [new Date(0)],
    ['2024-01-31 12:00:00.5', 0, '2024-31-01 12:00:00Z', '2023-02-29 12:00:00Z'],
  ],
  ['instant', '2024-01-31 12:00:00.500001Z', [], [NOON], []],
  ['instant', 'infinity', ['infinity'], [NOON], []],
  [
    'bytes',
    Buffer.from('a'),
    [Buffer.from('a'), new Uint8Array([97])],
    [Buffer.from('b')],
    [/a/, 'a'],
  ],
  [
    'json',
    { a: [1, 'x'], b: null },
    [{ b: null, a: [1n, /x/] }, expect.objectContaining({ b: null })],
    [
      { a: [1, 'x'] },
      { a: [1, 'x'], c: null },
      { a: ['1', 'x'], b: null },
      { a: [1], b: null },
      [],
      'x',
      NOON,
    ],
    [new Map(), Buffer.from('')],
  ],
  ['json', 1, [1], [true, '1', {}, [1]], []],
  ['json', [], [[]], [{}], []],
  [
    'decimal[]',
    [['1.50'], [null]],
    [[[1.5], [null]]],
    [
      [[1.5], [0]],
      [1.5, null],
    ],
    [1.5, [['x']]],
  ],
  ['any', 1, [1, 1n, true], ['1', 2], [{}]],
  ['any', '2024-01-31T13:00:00.500+01:00', [NOON], [new Date(0), 1], []],
])('%s: %o', (kind, value, matching, others, refused) => {
  const type = typeOf(kind);
  const matches = (expected: unknown) => matchesCell(expected, value, type);
  // Twice, because a RegExp may keep state.
  expect([...matching, ...matching].filter((expected) => !matches(expected))).toEqual([]);
  expect(others.filter(matches)).toEqual([]);
  expect([...matching, ...others].filter((expected) => misfit(expected, { type }))).toEqual([]);
  expect(refused.filter((expected) => !misfit(expected, { type }))).toEqual([]);
});

test('a SQLite column may hold text or bytes, whatever its type', () => {
  const loose = (kind: Kind) => ({ type: typeOf(kind), holdsAnything: true });
  expect(misfit('x', loose('integer'))).toBeUndefined();
  expect(misfit(Buffer.from(''), loose('text'))).toBeUndefined();
  expect(misfit(NOON, loose('text'))).toBeUndefined();
  expect(misfit(NOON, loose('integer'))).toContain('integers');
  expect(misfit(5, loose('text'))).toBe('text');
});

test('text in a SQLite number column is not taken for a number', () => {
  expect(matchesCell('', 0, typeOf('float'))).toBe(false);
  expect(matchesCell(0, '', typeOf('float'))).toBe(false);
});

test('a Date is not compared with a time that names no zone', () => {
  expect(() => matchesCell(NOON, '2024-01-31 12:00:00.5', typeOf('any'))).toThrow('no time zone');
});

test('an async predicate is an error, not a match', () => {
  expect(() => matchesCell(async () => false, 1, typeOf('integer'))).toThrow('returned a promise');
});

test.each([/secret/, '{"secret":1}', ' ["secret"]'])(
  '%s is not compared with a whole JSON document, whose text it would never see',
  (expected) => {
    for (const document of [{ secret: 1 }, ['secret']]) {
      expect(() => matchesCell(expected, document, typeOf('json'))).toThrow('is not text');
      expect(matchesCell({ part: expected }, { part: document }, typeOf('json'))).toBe(false);
    }
    expect(matchesCell(expected, null, typeOf('json'))).toBe(false);
    expect(matchesCell(expected, String(expected), typeOf('json'))).toBe(true);
  },
);

test('a RegExp is refused for bytes and for a whole array, which it could never match', () => {
  expect(misfit(/a/, { type: typeOf('bytes') })).toContain('bytes');
  expect(misfit([/a/], { type: typeOf('bytes[]') })).toContain('bytes');
  expect(misfit(/a/, { type: typeOf('text[]') })).toBe('arrays');
  expect(misfit([/a/], { type: typeOf('text[]') })).toBeUndefined();
  expect(misfit(/a/, { type: typeOf('bytes'), holdsAnything: true })).toBeUndefined();
});
