import type { Walk } from './walk.ts';
import { into, type Place } from './findings.ts';
import { compareProperties, keysOf } from './properties.ts';

export function compareArrays(
  walk: Walk,
  actual: unknown[],
  expected: unknown[],
  place: Place,
): void {
  if (hasOnlyItems(actual) && hasOnlyItems(expected)) {
    return compareItems(walk, actual, expected, place);
  }
  walk.visit(actual.length, expected.length, place, 'length');
  compareProperties(walk, actual, expected, place);
}

export function compareItems(
  walk: Walk,
  actual: unknown[],
  expected: unknown[],
  place: Place,
): void {
  let actualEnd = actual.length;
  let expectedEnd = expected.length;
  if (actualEnd !== expectedEnd) {
    walk.visit(actualEnd, expectedEnd, place, 'length');
    if (walk.settled) return;
    // Lining up the ends shows one inserted row as that, and not as a change to every later row.
    while (
      Math.min(actualEnd, expectedEnd) > 0 &&
      walk.trial(actual[actualEnd - 1], expected[expectedEnd - 1]).answer === 'yes'
    ) {
      actualEnd--;
      expectedEnd--;
    }
  }
  for (let index = 0; index < Math.max(actualEnd, expectedEnd) && !walk.settled; index++) {
    if (index >= expectedEnd) {
      walk.differ({ kind: 'unexpected', place: into(place, index), actual: actual[index] });
    } else if (index >= actualEnd) {
      walk.differ({ kind: 'missing', place: into(place, index), expected: expected[index] });
    } else {
      walk.visit(actual[index], expected[index], place, index);
    }
  }
}

/** No holes and no other properties. Indexes are listed first, so the last key tells. */
function hasOnlyItems(array: unknown[]): boolean {
  const keys = keysOf(array);
  const last = array.length - 1;
  return keys.length === array.length && (last < 0 || keys[last] === String(last));
}
