import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compare, compareUnordered, equals } from './comparison.ts';
import {
  any,
  anything,
  arrayContaining,
  objectContaining,
  stringMatching,
} from './placeholders.ts';

function members(actual: unknown[], expected: unknown[], allowExtra = false) {
  return allowExtra
    ? compare(actual, arrayContaining(expected))
    : compareUnordered(actual, expected);
}

it('counts duplicates', () => {
  expect(members([1, 2, 1], [1, 1, 2]).answer).toBe('yes');
  expect(members([1, 1, 2], [1, 2, 2]).differences).toMatchObject([
    { kind: 'missing', expected: 2 },
    { kind: 'unexpected', actual: 1 },
  ]);
  expect(members([1, 2], [1, 1], true).answer).toBe('no');
});

it('tells 0 from -0, and takes NaN for NaN', () => {
  expect(members([0, 1], [1, -0]).answer).toBe('no');
  expect(members([NaN, -0], [-0, NaN]).answer).toBe('yes');
});

it('does not let a loose placeholder use up what a strict one needs', () => {
  expect(members(['ab', 'c'], [any(String), stringMatching(/a/)]).answer).toBe('yes');
  expect(members([1, 2], [any(Number), 1]).answer).toBe('yes');
});

it('doubts only where the doubt decides', () => {
  const pattern = stringMatching(/a/);
  expect(members([1, 'a'], [pattern, any(Number)]).answer).toBe('yes');
  expect(members([1, 2], [pattern, any(Number)]).answer).toBe('unknown');
  expect(members([1, 2], [pattern, any(Date)]).answer).toBe('no');
});

it.each<[string, (id: number) => unknown, (id: number) => unknown]>([
  ['rows', (id) => ({ kind: 'a', id }), (id) => ({ id, kind: 'a' })],
  ['nested ids', (id) => [{ user: { id } }], (id) => [{ user: { id } }]],
  ['dates', (id) => ({ at: new Date(id) }), (id) => ({ at: new Date(id) })],
  ['placeholders', (id) => ({ id, a: 'a' }), (id) => objectContaining({ id, a: any(String) })],
])('pairs up shuffled %s in linear work', (_, row, wanted) => {
  const ids = Array.from({ length: 1000 }, (_, id) => id);
  const comparison = members(ids.map(row), ids.reverse().map(wanted));
  expect(comparison.answer).toBe('yes');
  expect(comparison.memory.objectsSeen).toBeLessThanOrEqual(3 * ids.length);
});

it('does not group by what equality ignores', () => {
  const errors = (stack: string) =>
    Array.from({ length: 10 }, (_, id) =>
      Object.defineProperty(new Error(`${id}`), 'stack', { value: stack, enumerable: true }),
    );
  expect(members(errors('here'), errors('there').reverse()).answer).toBe('yes');
});

it('finds a pairing exactly when brute force does', () => {
  const small = fc.nat(2);
  const item = fc.oneof(small, fc.record({ a: small, b: small }));
  const pattern = fc.oneof(
    item,
    fc.constantFrom(any(Number), any(Object), anything()),
    small.map((a) => objectContaining({ a })),
    small.map((b) => ({ a: any(Number), b })),
  );
  const possible = (items: unknown[], [first, ...rest]: unknown[]): boolean =>
    first === undefined ||
    items.some(
      (one, at) =>
        equals(one, first) &&
        possible(
          items.filter((_, i) => i !== at),
          rest,
        ),
    );
  const lists = [fc.array(item, { maxLength: 5 }), fc.array(pattern, { maxLength: 4 })] as const;
  const property = fc.property(...lists, (items, patterns) => {
    const some = possible(items, patterns);
    expect(members(items, patterns, true).answer === 'yes').toBe(some);
    expect(members(items, patterns).answer === 'yes').toBe(
      some && items.length === patterns.length,
    );
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});

it('loses no pairing by grouping long lists', () => {
  const row = fc.record({ a: fc.nat(2), b: fc.constantFrom(1, '1', null, [1]) });
  const rows = fc.array(fc.tuple(row, fc.nat(12)), { minLength: 8, maxLength: 14 });
  const property = fc.property(rows, (pairs) => {
    const actual = pairs.map(([one]) => one);
    const expected = pairs.reverse().map(([{ a, b }, style]) => {
      const loose = [objectContaining({ a }), { a: any(Number), b }, anything()];
      return loose[style] ?? { a, b };
    });
    expect(members(actual, expected).answer).toBe('yes');
    expect(
      members([...actual, { a: 3, b: 1 }], [{ a: 3, b: '1' }, ...expected.slice(1), { a: 4, b: 1 }])
        .answer,
    ).toBe('no');
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

it.each<[string, unknown, unknown]>([
  ['another shape', { odd: true }, { odd: true }],
  ['null', null, null],
  ['an object for its id', { id: {} }, { id: {} }],
  ['a placeholder for its id', { id: -1 }, { id: any(Number) }],
  ['a placeholder', { id: -1 }, anything()],
])('pairs rows in linear time when one has %s', (_, odd, oddExpected) => {
  let reads = 0;
  const rows = () =>
    Array.from({ length: 2000 }, (_, id) => ({
      kind: 'row',
      get id() {
        return (reads++, id);
      },
    }));
  expect(members([odd, ...rows()].reverse(), [oddExpected, ...rows()]).answer).toBe('yes');
  expect(
    members([odd, ...rows().reverse()], [...rows().fill({} as never, 7, 8), oddExpected]).answer,
  ).toBe('no');
  expect(reads).toBeLessThan(100_000);
});
