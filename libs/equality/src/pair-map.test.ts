import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PairMap } from './pair-map.ts';

it('behaves as a Map keyed by both objects', () => {
  const objects = [{}, {}, {}];
  const step = fc.tuple(fc.boolean(), fc.nat(2), fc.nat(2));
  const property = fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
    const map = new PairMap<number>();
    const model = new Map<string, number>();
    for (const [value, [remove, a, b]] of steps.entries()) {
      if (remove) {
        map.delete(objects[a]!, objects[b]!);
        model.delete(`${a}${b}`);
      } else if (!model.has(`${a}${b}`)) {
        map.set(objects[a]!, objects[b]!, value);
        model.set(`${a}${b}`, value);
      }
    }
    expect(objects.map((a) => objects.map((b) => map.get(a, b)))).toEqual(
      objects.map((_, a) => objects.map((_, b) => model.get(`${a}${b}`))),
    );
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});
