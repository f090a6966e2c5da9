import { expect, it } from 'vitest';
import { failuresIn, summarise } from '../soak/outcomes.mts';

it('passes a run only if it exited with 0 and ran every spec', () => {
  expect(failuresIn('26 passed in 30 s', 0)).toEqual([]);
  expect(failuresIn('26 passed in 30 s', 100)).toHaveLength(1);
  expect(failuresIn('25 passed, 1 skipped in 30 s', 0)).toHaveLength(1);
  expect(failuresIn('', 0)).toHaveLength(1);
});

it('gives the failed runs, the failed specs and the median time', () => {
  const summary = summarise([
    { seed: 1, seconds: 100, failures: ['a', 'b'] },
    { seed: 2, seconds: 9, failures: [] },
    { seed: 3, seconds: 20, failures: ['a'] },
    { seed: 4, seconds: 31, failures: [] },
  ]);

  expect(summary).toBe('2 of 4 runs failed (seeds 1, 3); median 25.5 s\n  2× a\n  1× b');
});
