import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pair } from './index.ts';

const pairLists = (accepts: number[][], rightCount: number) =>
  pair(accepts.length, rightCount, (left, right) => accepts[left]!.includes(right));

function mostPairs(accepts: number[][], taken: number[] = []): number {
  const [first, ...rest] = accepts;
  if (!first) return 0;
  const free = first.filter((right) => !taken.includes(right));
  return Math.max(
    mostPairs(rest, taken),
    ...free.map((right) => 1 + mostPairs(rest, [...taken, right])),
  );
}

describe('pair', () => {
  it('handles empty sides', () => {
    expect(pair(0, 2, () => true)).toEqual([]);
    expect(pair(2, 0, () => true)).toEqual([-1, -1]);
  });

  it('uses each right item once', () => {
    expect(pair(3, 2, () => true)).toEqual([0, 1, -1]);
  });

  it('moves a loose item out of the way of a strict one', () => {
    expect(pairLists([[0, 1], [0]], 2)).toEqual([1, 0]);
  });

  it('still makes room after a search that failed', () => {
    expect(pairLists([[0], [0], [0, 1, 2], [0, 1]], 3)).toEqual([0, -1, 2, 1]);
  });

  it('shifts a long chain', () => {
    const size = 2000;
    const last = size - 1;
    const result = pair(size, size, (left, right) =>
      left === last ? right === 0 : right === left || right === left + 1,
    );
    expect(result).toEqual(Array.from({ length: size }, (_, left) => (left + 1) % size));
  });

  it('asks once per item when both sides are in the same order', () => {
    let calls = 0;
    pair(1000, 1000, (left, right) => (calls++, left === right));
    expect(calls).toBe(1000);
  });

  it('finds as many pairs as brute force, and only valid ones', () => {
    const graphs = fc.integer({ min: 1, max: 6 }).chain((rightCount) => {
      const accepted = fc.uniqueArray(fc.nat(rightCount - 1), { maxLength: 3 });
      return fc.tuple(fc.array(accepted, { maxLength: 7 }), fc.constant(rightCount));
    });
    const property = fc.property(graphs, ([accepts, rightCount]) => {
      const result = pairLists(accepts, rightCount);
      const used = result.filter((right) => right !== -1);
      expect(result).toHaveLength(accepts.length);
      expect(result.every((right, left) => right === -1 || accepts[left]!.includes(right))).toBe(
        true,
      );
      expect(new Set(used).size).toBe(used.length);
      expect(used).toHaveLength(mostPairs(accepts));
    });
    fc.assert(property, { seed: 5, numRuns: 5000 });
  });
});
