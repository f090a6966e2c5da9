import { expect, test } from 'vitest';
import { slicesOf, type Text } from './slices.ts';

const LIMIT = 2 ** 18;
const lengthsOf = (text: Text) => [...slicesOf(text)].map(({ length }) => length);

test('text is cut at the limit, and each part by itself', () => {
  expect([...slicesOf('abc')]).toEqual(['abc']);
  expect([...slicesOf(['ab', '', 'c'])]).toEqual(['ab', 'c']);
  expect(lengthsOf('x'.repeat(2 * LIMIT + 1))).toEqual([LIMIT, LIMIT, 1]);
  expect(lengthsOf('x'.repeat(LIMIT))).toEqual([LIMIT]);
});

test('a surrogate pair is never cut in half', () => {
  expect(lengthsOf(`${'x'.repeat(LIMIT - 1)}😀xx`)).toEqual([LIMIT + 1, 2]);
  expect(lengthsOf(`${'x'.repeat(LIMIT - 2)}😀xx`)).toEqual([LIMIT, 2]);
});
