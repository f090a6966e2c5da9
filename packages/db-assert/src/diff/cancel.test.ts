import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cancelEqual } from './cancel.ts';

test('what remains is the difference of the two multisets', () => {
  const batches = fc.array(fc.array(fc.nat(4)));
  const property = fc.property(batches, batches, (before, after) => {
    const lazily = (side: number[][]) => side.map((batch) => () => batch);
    const { removed, added } = cancelEqual(lazily(before), lazily(after), String);
    expect([...before.flat(), ...added].sort()).toEqual([...after.flat(), ...removed].sort());
    expect(removed.filter((item) => added.includes(item))).toEqual([]);
  });
  fc.assert(property, { seed: 4 });
});

test('the two sides are loaded in step', () => {
  let order = '';
  const side = (name: string, length: number) =>
    Array.from({ length }, () => () => [(order += name)]);
  cancelEqual(side('b', 2), side('a', 4), String);
  expect(order).toBe('baabaa');
});
