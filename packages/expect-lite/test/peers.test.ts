import { isDeepStrictEqual } from 'node:util';
import { expect as chai } from 'chai';
import fc from 'fast-check';
import { expect as check, it } from 'vitest';
import { expect } from '../src/index.ts';

function passes(run: () => unknown) {
  try {
    run();
    return true;
  } catch {
    return false;
  }
}

// Few leaves, so that values which are nearly equal are common.
const leaf = fc.constantFrom(0, -0, 1, NaN, '', '1', null, undefined, true, 1n);
const short = { maxLength: 2 };

function values(unordered: boolean): fc.Arbitrary<unknown> {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.array(tie('value'), short),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('value'), { noNullPrototype: true }),
      fc.nat(1).map((time) => new Date(time)),
      fc.array(fc.nat(1), short).map((bytes) => new Uint8Array(bytes)),
      fc.constantFrom('', 'g').map((flags) => new RegExp('a', flags)),
      ...(unordered
        ? [
            fc.array(tie('value'), short).map((items) => new Set(items)),
            fc
              .array(fc.tuple(tie('value'), tie('value')), short)
              .map((entries) => new Map(entries)),
          ]
        : []),
    ),
  })).value;
}

/** A copy in which the nth leaf, if there is one, is another, and Sets and Maps are reversed. */
function vary(value: unknown, nth: number, other: unknown): unknown {
  const copy = (item: any): any => {
    if (Array.isArray(item)) return item.map(copy);
    if (item instanceof Set) return new Set([...item].map(copy).reverse());
    if (item instanceof Map) return new Map([...item].map(copy).reverse());
    if (item?.constructor === Object) {
      return Object.fromEntries(Object.entries(item).map(([key, inner]) => [key, copy(inner)]));
    }
    return nth-- === 0 ? other : structuredClone(item);
  };
  return copy(value);
}

it.each([
  ['node:assert', true, isDeepStrictEqual],
  ['Chai', false, (a: unknown, b: unknown) => passes(() => chai(a).to.deep.equal(b))],
])('agrees with %s on equality', (_, unordered, peer) => {
  const seen = { true: 0, false: 0 };
  const property = fc.property(values(unordered), fc.nat(4), values(unordered), (a, nth, other) => {
    const b = vary(a, nth, other);
    const equal = peer(a, b);
    seen[`${equal}`]++;
    check(passes(() => expect(a).to.beEqual(b))).toBe(equal);
    check(passes(() => expect(a).not.to.beEqual(b))).toBe(!equal);
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
  check(Math.min(seen.true, seen.false)).toBeGreaterThan(300);
});

it('agrees with Chai on members, containing and order', () => {
  const item = fc.oneof(fc.nat(1), fc.record({ a: fc.nat(1) }, { noNullPrototype: true }));
  const items = fc.array(item, { maxLength: 3 });
  const property = fc.property(items, items, item, (a, b, one) => {
    const agree = (ours: () => unknown, theirs: () => unknown) =>
      check(passes(ours)).toBe(passes(theirs));
    agree(
      () => expect(a).to.haveMembers(b),
      () => chai(a).to.have.deep.members(b),
    );
    agree(
      () => expect(a).to.contain(one),
      () => chai(a).to.deep.include(one),
    );
    agree(
      () => expect(a).not.to.contain(one),
      () => chai(a).not.to.deep.include(one),
    );
    agree(
      () => expect(a.length).to.beAtLeast(b.length),
      () => chai(a.length).to.be.at.least(b.length),
    );
    agree(
      () => expect(a.length).to.beLessThan(b.length),
      () => chai(a.length).to.be.below(b.length),
    );
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

class Cat {
  name = 'Tom';
}
class Money {
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}

// The README's table of intended differences. Node's answers are those of Node 20.
it.each<[string, unknown, unknown, boolean, boolean, boolean]>([
  ['a null-prototype object', Object.create(null), {}, true, true, false],
  ['two invalid dates', new Date(NaN), new Date(NaN), true, true, false],
  [
    'errors with other causes',
    new Error('a', { cause: 1 }),
    new Error('a', { cause: 2 }),
    false,
    true,
    false,
  ],
  ['an instance and a literal', new Cat(), { name: 'Tom' }, false, true, false],
  ['a hole and undefined', new Array(1), [undefined], false, true, false],
  ['an extra property on an array', Object.assign([], { a: 1 }), [], false, true, false],
  ['#private state', new Money(1), new Money(2), false, true, true],
  ['two promises', Promise.resolve(1), Promise.resolve(2), false, false, true],
  ['two WeakMaps', new WeakMap(), new WeakMap(), false, false, true],
])('differs on purpose: %s', (_, a, b, ...answers) => {
  check([
    passes(() => expect([a]).to.beEqual([b])),
    passes(() => chai([a]).to.deep.equal([b])),
    isDeepStrictEqual([a], [b]),
  ]).toEqual(answers);
});
