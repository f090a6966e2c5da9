import { display, familyOf } from '@unflake/lib-equality';
import { badInput, checkOptions } from '@unflake/lib-input';
import { verdict, verdictWithReason, wrongKind, type Matcher } from './matcher.ts';

export interface CloseToOptions {
  /** The largest difference that passes. 0.005 by default. */
  within?: number;
}

const DEFAULT_WITHIN = 0.005;

/** Only values on the same scale have an order. NaN and invalid dates are on none. */
export function scaleOf(value: unknown): 'a number' | 'a valid date' | undefined {
  if (typeof value === 'bigint') return 'a number';
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : 'a number';
  return familyOf(value) === 'Date' && !isNaN(Number(value)) ? 'a valid date' : undefined;
}

function bound(name: string, words: string, holds: (a: number, b: number) => boolean): Matcher {
  return {
    arity: [1, 1],
    check(limit: unknown) {
      if (scaleOf(limit)) return;
      throw badInput(`The limit of ${name}`, 'a number, a bigint or a valid date', limit);
    },
    judge(actual: number, limit: number) {
      const claim = (): string => `be ${words} ${display(limit)}`;
      const scale = scaleOf(limit)!;
      if (scaleOf(actual) !== scale) return wrongKind(actual, claim, scale);
      return verdict(holds(actual, limit), actual, claim);
    },
  };
}

export const beGreaterThan: Matcher = bound('beGreaterThan', 'greater than', (a, b) => a > b);
export const beLessThan: Matcher = bound('beLessThan', 'less than', (a, b) => a < b);
export const beAtLeast: Matcher = bound('beAtLeast', 'at least', (a, b) => a >= b);
export const beAtMost: Matcher = bound('beAtMost', 'at most', (a, b) => a <= b);

/**
 * 20 - 19.99 is a little over 0.01, because neither 19.99 nor 0.01 is exact in binary. For numbers
 * so large that their rounding rivals `within`, the allowance stays a small part of it.
 */
function rounding(actual: number, expected: number, within: number): number {
  const largest = Math.max(Math.abs(actual), Math.abs(expected), within);
  return Math.min(2 * Number.EPSILON * largest, within / 16);
}

export const beCloseTo: Matcher = {
  arity: [1, 2],
  check(expected: unknown, options?: CloseToOptions) {
    if (typeof expected !== 'number' || Number.isNaN(expected)) {
      throw badInput('The expected value of beCloseTo', 'a number', expected);
    }
    // Jasmine reads a bare number as digits and Chai as a distance, so we read it as neither.
    if (typeof options === 'number') {
      throw badInput('The options of beCloseTo', 'an object such as { within: 0.01 }', options);
    }
    checkOptions('beCloseTo', options, ['within']);
    const within = options?.within;
    if (within === undefined || (Number.isFinite(within) && within >= 0)) return;
    const Kind = typeof within === 'number' ? RangeError : TypeError;
    throw badInput('within', 'a finite number of at least 0', within, Kind);
  },
  judge(actual: unknown, expected: number, { within = DEFAULT_WITHIN }: CloseToOptions = {}) {
    const claim = (): string => `be within ${within} of ${expected}`;
    if (typeof actual !== 'number' || Number.isNaN(actual)) {
      return wrongKind(actual, claim, 'a number');
    }
    const distance = actual === expected ? 0 : Math.abs(actual - expected);
    const answer = distance <= within + rounding(actual, expected, within) ? 'yes' : 'no';
    return verdictWithReason(answer, actual, claim, () => `it is off by ${distance}`);
  },
};
