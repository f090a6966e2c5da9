import { expect, it } from 'vitest';
import { badInput, isThenable } from './index.ts';

it.each<[unknown, string]>([
  [undefined, 'undefined'],
  [null, 'null'],
  [NaN, 'NaN'],
  [false, 'false'],
  [5n, '5n'],
  ['5', '"5"'],
  ['a\n\x1b', '"a\\n\\u001b"'],
  ['x'.repeat(500), `"${'x'.repeat(80)}"`],
  [Symbol('s'), 'Symbol(s)'],
  [() => {}, 'a function'],
  [Promise.resolve(), 'a promise'],
  [[1], 'an array'],
  [Object.create(null), 'an object'],
])('says what arrived (%#)', (value, shown) => {
  const error = badInput('size', 'small', value);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toBe(`size must be small, but got ${shown}.`);
});

it('makes the kind of error that is asked for', () => {
  expect(badInput('size', 'small', 9, RangeError)).toBeInstanceOf(RangeError);
});

it('knows a thenable by its callable `then` alone', () => {
  const then = () => {};
  expect([Promise.resolve(), { then }, Object.assign(() => {}, { then })].map(isThenable)).toEqual([
    true,
    true,
    true,
  ]);
  expect(
    [undefined, null, 0, 'then', {}, { then: null }, { then: true }].filter(isThenable),
  ).toEqual([]);
});
