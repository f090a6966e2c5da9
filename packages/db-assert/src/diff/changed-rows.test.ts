import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { shape } from '../../test/rows.ts';
import type { RawRow } from '../dialects/dialect.ts';
import { changedRows } from './changed-rows.ts';

const batched = (rows: RawRow[]) => rows.map((row) => () => [row]);

function compare(before: RawRow[], after: RawRow[], primaryKey = ['id'], pairsRows = true) {
  const pairs: RawRow[][] = [];
  const { removed, added } = changedRows(
    shape(['id', 'n', 'name'], primaryKey),
    batched(before),
    batched(after),
    pairsRows ? (was, is) => pairs.push([was.raw, is.raw]) : undefined,
  );
  return { pairs, removed: removed.map(({ raw }) => raw), added: added.map(({ raw }) => raw) };
}

const [a, b, c] = [
  ['1', '1', 'a'],
  ['2', '1', 'b'],
  ['3', '1', 'c'],
] as [RawRow, RawRow, RawRow];
const newA = ['1', '1', 'z'];

test('two versions of a row are paired, whichever is met first', () => {
  const expected = { pairs: [[a, newA]], removed: [], added: [] };
  expect(compare([a, b], [[...b], newA])).toEqual(expected);
  expect(compare([b, c, a], [newA, [...b], [...c]])).toEqual(expected);
});

test('rows without a partner remain, on either side or on both', () => {
  expect(compare([a], [])).toEqual({ pairs: [], removed: [a], added: [] });
  expect(compare([], [a])).toEqual({ pairs: [], removed: [], added: [a] });
  expect(compare([a], [b])).toEqual({ pairs: [], removed: [a], added: [b] });
});

test.each<[string, string[], boolean]>([
  ['no key', [], true],
  ['a key that is not among the columns', ['id', 'hidden'], true],
  ['no use for pairs', ['id'], false],
])('with %s, equal rows cancel and nothing is paired', (_, key, pairsRows) => {
  expect(compare([a, b], [newA, b], key, pairsRows)).toEqual({
    pairs: [],
    removed: [a],
    added: [newA],
  });
});

test('a key of several columns must agree in all of them', () => {
  const other = ['1', '2', 'a'];
  expect(compare([a], [other, newA], ['id', 'n'])).toEqual({
    pairs: [[a, newA]],
    removed: [],
    added: [other],
  });
});

test.each([[['id']], [['id', 'n']]])('NULL in the key %j pairs no rows', (key) => {
  const [was, is, same] = ['was', 'is', 'same'].map((name) => [null, '1', name]) as [
    RawRow,
    RawRow,
    RawRow,
  ];
  expect(compare([was, same], [is, [...same]], key)).toEqual({
    pairs: [],
    removed: [was],
    added: [is],
  });
});

test('no row is lost or invented, even if keys repeat', () => {
  const rows = fc.array(fc.array(fc.constantFrom('1', '2', null), { minLength: 3, maxLength: 3 }));
  const sorted = (list: RawRow[]) => list.map((row) => JSON.stringify(row)).sort();
  const property = fc.property(rows, rows, (before, after) => {
    const { pairs, removed, added } = compare(before, after);
    expect(sorted([...before, ...added, ...pairs.map(([, is]) => is!)])).toEqual(
      sorted([...after, ...removed, ...pairs.map(([was]) => was!)]),
    );
  });
  fc.assert(property, { seed: 27 });
});

test('rows that were only inserted, or only deleted, are not compared with each other', () => {
  const toJSON = vi.fn();
  const watched = Object.assign([...a], { toJSON });
  for (const pairsRows of [true, false]) {
    compare([], [watched], ['id'], pairsRows);
    compare([watched], [], ['id'], pairsRows);
  }
  expect(toJSON).not.toHaveBeenCalled();
});
