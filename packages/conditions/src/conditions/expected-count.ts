import { checkInteger, checkOptions } from '@unflake/lib-input';
import { plural } from '@unflake/lib-text';
import type { Matcher } from './expected.ts';

/** An exact number, or a range that includes its ends. */
export type ExpectedCount = number | { min?: number; max?: number };

export function countMatcher(
  caller: string,
  expected: ExpectedCount,
  noun: string,
): Matcher<number> {
  if (typeof expected !== 'object') {
    checkInteger(`The expected number of ${caller}`, expected, 0);
    return { description: plural(expected, noun), matches: (count) => count === expected };
  }
  checkOptions(caller, expected, ['min', 'max']);
  const { min = 0, max = Infinity } = expected;
  checkInteger('min', min, 0);
  if (max !== Infinity) checkInteger('max', max, min);
  if (min === 0 && max === Infinity) {
    throw new RangeError(
      `The range of ${caller} needs a min above 0 or a max, or any number would pass.`,
    );
  }
  let description = `${min} to ${plural(max, noun)}`;
  if (max === Infinity) description = `at least ${plural(min, noun)}`;
  else if (min === 0) description = `at most ${plural(max, noun)}`;
  return { description, matches: (count) => count >= min && count <= max };
}
