import type { Comparison } from './comparison.ts';
import { into, type Place } from './findings.ts';
import { compareProperties, keysOf } from './properties.ts';

export function compareArrays(
  comparison: Comparison,
  actual: unknown[],
  expected: unknown[],
  place: Place,
): void {
  if (hasOnlyItems(actual) && hasOnlyItems(expected)) {
    return compareItems(comparison, actual, expected, place);
  }
  comparison.visit(actual.length, expected.length, place, 'length');
  compareProperties(comparison, actual, expected, place);
}

export function compareItems(
  comparison: Comparison,
  actual: unknown[],
  expected: unknown[],
  place: Place,
): void {
  let actualEnd = actual.length;
  let expectedEnd = expected.length;
  if (actualEnd !== expectedEnd) {
    comparison.visit(actualEnd, expectedEnd, place, 'length');
    if (comparison.settled) return;
    // Lining up the ends shows one inserted row as that, and not as a change to every later row.
    while (
      Math.min(actualEnd, expectedEnd) > 0 &&
      comparison.trial(actual[actualEnd - 1], expected[expectedEnd - 1]).answer === 'yes'
    ) {
      actualEnd--;
      expectedEnd--;
    }
  }
  for (let index = 0; index < Math.max(actualEnd, expectedEnd) && !comparison.settled; index++) {
    if (index >= expectedEnd) {
      comparison.differ({ kind: 'unexpected', place: into(place, index), actual: actual[index] });
    } else if (index >= actualEnd) {
      comparison.differ({ kind: 'missing', place: into(place, index), expected: expected[index] });
    } else {
      comparison.visit(actual[index], expected[index], place, index);
    }
  }
}

/** No holes and no other properties. Indexes are listed first, so the last key tells. */
function hasOnlyItems(array: unknown[]): boolean {
  const keys = keysOf(array);
  const last = array.length - 1;
  return keys.length === array.length && (last < 0 || keys[last] === String(last));
}
