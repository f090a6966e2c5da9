import { expect, test } from 'vitest';
import { diffOf, row, shape } from '../../test/rows.ts';
import type { ExpectedRow, ExpectedTableChanges } from '../data.ts';
import { compareChanges } from './changes.ts';
import { conditionsOf, isInScope, likeness, matchesRow } from './row.ts';

const [ada, al] = [
  { id: 1, n: 0, name: 'Ada' },
  { id: 2, n: 0, name: 'Al' },
];
const inserts = diffOf([], [ada, al])!;
const deletes = diffOf([ada], [])!;
const update = diffOf([ada], [{ id: 1, n: 1, name: 'Eve' }])!;
const created = { ...inserts, schema: 'created' as const };

test.each<[ExpectedTableChanges, typeof inserts, boolean]>([
  [{ inserted: 2 }, inserts, true],
  [{ inserted: 1 }, inserts, false],
  [{ inserted: 3 }, inserts, false],
  [{ inserted: 2, deleted: 1 }, inserts, false],
  [{}, inserts, false],
  [{ inserted: [{ name: 'Al' }, { name: 'Ada' }] }, inserts, true],
  // The loose pattern must leave Ada to the strict one.
  [{ inserted: [{ name: /^A/ }, { name: 'Ada' }] }, inserts, true],
  [{ inserted: [{ name: 'Ada' }, { name: 'Ada' }] }, inserts, false],
  [{ inserted: [{ name: 'Ada' }] }, inserts, false],
  [{ inserted: [{}, {}, {}] }, inserts, false],
  [{ inserted: [{ id: 1, name: 'Al' }, {}] }, inserts, false],
  [{ deleted: [{ id: 1 }] }, deletes, true],
  [{ inserted: [{ id: 1 }] }, deletes, false],
  [{}, deletes, false],
  [{ updated: 1 }, update, true],
  [{}, update, false],
  [{ updated: [{ before: { id: 1 } }] }, update, true],
  [{ updated: [{ before: { name: 'Eve' } }] }, update, false],
  [{ updated: [{ after: { n: 1, name: 'Eve' } }] }, update, true],
  [{ updated: [{ after: { n: 1, name: 'Ada' } }] }, update, false],
  [{ updated: [{ after: { name: 'Eve' } }] }, update, false],
  [{ inserted: 2, schema: 'created' }, created, true],
  [{ inserted: 2 }, created, false],
  [{ inserted: 2, schema: 'created' }, inserts, false],
])('%j (%#)', (users, diff, passes) => {
  expect(compareChanges({ users }, [diff]).length === 0).toBe(passes);
});

test('every table counts, whether it is only expected or only changed', () => {
  const mismatches = compareChanges({ teams: { inserted: 1 }, tags: { inserted: 0 } }, [inserts]);
  expect(mismatches.map(({ diff }) => diff.label)).toEqual(['teams', 'users']);
});

test('a column that a row lacks fails a match, but not a scope', () => {
  expect(matchesRow({ age: null }, row(ada))).toBe(false);
  expect(isInScope({ age: 1, id: 1 }, row(ada))).toBe(true);
  expect(isInScope({ age: 1, id: 2 }, row(ada))).toBe(false);
});

test('likeness counts matching columns first, and then similar text', () => {
  const throwing = () => JSON.parse('');
  const scores: ExpectedRow[] = [
    { id: 1, n: 0 },
    { id: 1, n: throwing },
    { name: 'ADA' },
    { name: 'Anda' },
    { name: 'Eve', n: 5 },
  ];
  expect(scores.map((expected) => likeness(expected, row(ada)))).toEqual([2, 1, 0.5, 0.375, 0]);
});

test('the server is asked only about plain integers and ASCII text', () => {
  const { columns } = shape(['id', 'name']);
  expect(conditionsOf({ id: 1, name: 'a' }, columns)).toEqual([
    { column: 'id', values: [1n] },
    { column: 'name', values: ['a'] },
  ]);
  expect(conditionsOf({ id: '-12' }, columns)).toEqual([{ column: 'id', values: [-12n] }]);
  for (const expected of [
    { id: '1.0', name: 'é' },
    { id: 2n ** 63n, name: /a/ },
    { id: null, name: null },
  ]) {
    expect(conditionsOf(expected, columns)).toEqual([]);
  }
});
