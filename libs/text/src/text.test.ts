import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import {
  atCallSite,
  captureCallSite,
  escapeInvisible,
  nearest,
  plural,
  quote,
  show,
  truncate,
} from './index.ts';

it('spells out what cannot be seen, and nothing else', () => {
  expect(escapeInvisible('a b\n\t\u001b[2J\u00a0\u200b\u202e\u{e0041}\ud800é😀')).toBe(
    'a b\\n\\t\\u001b[2J\\u00a0\\u200b\\u202e\\u{e0041}\\ud800é😀',
  );
  expect(quote('say "\\n"')).toBe('"say \\"\\\\n\\""');
});

it('cuts off with a count, between characters', () => {
  expect([truncate('abc', 3), truncate('abcd', 3), truncate('a😀b', 2)]).toEqual([
    'abc',
    'abc… (1 more)',
    'a… (3 more)',
  ]);
});

it.each<[unknown, string]>([
  [-0, '-0'],
  [1n, '1n'],
  [[1, 'a', null], '[1, "a", null]'],
  [{ a: { 'b c': undefined } }, '{ a: { "b c": undefined } }'],
  [Object.create(null), '{}'],
  [new Map([[1, new Set([2])]]), 'Map {1 => Set [2]}'],
  [new Date(NaN), 'Date(invalid)'],
  [runInNewContext('new RangeError("no")'), 'RangeError: no'],
  [Promise.resolve(), '[a promise]'],
  [Array(100_000).fill(0), '[0, 0, 0, 0, 0, 0, 0, 0, 0, 0, … 99990 more]'],
])('shows value %#', (value, shown) => {
  expect(show(value)).toBe(shown);
});

it('shows cycles and hostile objects without failing', () => {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  expect(show(cycle)).toBe('[[[[Array]]]]');
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(show(proxy)).toBe('[a value that cannot be shown]');
});

it('suggests the nearest name, if any is near', () => {
  expect(['usres', 'USERS', 'invoices'].map((word) => nearest(word, ['teams', 'users']))).toEqual([
    'users',
    'users',
    undefined,
  ]);
});

it('counts', () => {
  expect([0, 1, 2].map((n) => plural(n, 'row'))).toEqual(['0 rows', '1 row', '2 rows']);
});

it("starts a later error's stack at the caller", () => {
  const entry = (): ReturnType<typeof captureCallSite> => captureCallSite(entry);
  const caller = () => entry();
  expect(atCallSite(new RangeError('late'), caller()).stack).toMatch(
    /^RangeError: late\n {4}at caller /,
  );
});
