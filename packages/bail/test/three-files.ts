import { expect } from 'vitest';
import type { Outcome } from './runners.ts';

/** File a fails while b is running, and before c has started. */
export function expectAllThreeStopped(outcome: Outcome) {
  expect(outcome.ran.sort(), outcome.output).toEqual(['a afterAll', 'b afterAll', 'b running']);
  expect(outcome.failed).toEqual(['signs in']);
  expect(outcome.passed).toEqual(['b1']);
  expect(outcome.skipped.sort()).toEqual(['a2', 'b2', 'c1', 'c2']);
  expect(outcome.summaries).toEqual([
    expect.stringMatching(/^Run stopped by .* "a (> )?signs in": 4 tests skipped\.$/),
  ]);
  expect(outcome.exitCode).toBe(1);
  expect(outcome.leftovers).toEqual([]);
}
