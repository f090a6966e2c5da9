import { printedForm } from '@unflake/lib-text';
import { classOf } from './classes.ts';
import { into, type Place } from './findings.ts';
import {
  attempt,
  DEEP,
  ENDLESS,
  fillCaches,
  isDerived,
  MAX_DEEP_GETTERS,
  read,
  Thrown,
  whyUnseen,
} from './getters.ts';
import { isObject } from './prototypes.ts';
import type { Walk } from './walk.ts';

interface WithEquals {
  equals(other: unknown): unknown;
}

/** Compares two instances of one class, which may know more about them than their fields show. */
export function compareInstances(
  walk: Walk,
  actual: object,
  expected: object,
  place: Place,
  compareFields: () => void,
): void {
  const { differenceCount } = walk;
  const { placeholders } = walk.tally;
  const isLibraryValue = classOf(actual).library ?? classOf(expected).library;
  if (isLibraryValue) compareContent(walk, actual, expected, place);
  else compareState(walk, actual, expected, place, compareFields);
  // A class can neither compare nor print an instance that holds a placeholder.
  if (walk.tally.placeholders > placeholders) return;

  if (walk.differenceCount > differenceCount) {
    if (walk.isTrial || !printDifferently(actual, expected)) return;
    walk.keepDifferences(differenceCount);
    walk.differ({ kind: 'changed', place, actual, expected });
  } else if (!isLibraryValue && saysUnequal(actual, expected)) {
    walk.differ({
      kind: 'changed',
      place,
      actual,
      expected,
      note: 'its own equals says they differ',
    });
  }
}

function compareContent(walk: Walk, actual: object, expected: object, place: Place): void {
  const [seen, wanted] = [actual, expected].map((value) => {
    const { library } = classOf(value);
    return library ? library.contentOf(value as never) : value;
  });
  if (seen === undefined || wanted === undefined) walk.cannotTell(place, 'it has no end');
  else walk.visit(seen, wanted, place);
}

function compareState(
  walk: Walk,
  actual: object,
  expected: object,
  place: Place,
  compareFields: () => void,
): void {
  const info = classOf(expected);
  if (hasEquals(expected)) for (const value of [actual, expected]) fillCaches(value, info);
  compareFields();
  // A Buffer's getters only tell where in a shared pool it lies.
  if (info.family === 'TypedArray') return;
  const gettersRead = info.getters.filter((key) =>
    compareGetter(walk, actual, expected, place, key),
  );
  const unseen = whyUnseen(actual, info, gettersRead);
  if (unseen) walk.cannotTell(place, unseen);
}

/** @returns whether the getter showed something */
function compareGetter(
  walk: Walk,
  actual: object,
  expected: object,
  place: Place,
  key: PropertyKey,
): boolean {
  const seen = read(actual, key);
  const wanted = read(expected, key);
  if (seen instanceof Thrown && wanted instanceof Thrown) return false;
  if (isObject(seen) && isObject(wanted)) {
    if (isDerived(actual, key, seen) && isDerived(expected, key, wanted)) return false;
    if ((place?.depth ?? 0) > DEEP) walk.tally.deepGetters++;
    if (walk.tally.deepGetters > MAX_DEEP_GETTERS) {
      walk.cannotTell(into(place, key), ENDLESS);
      return false;
    }
  }
  walk.visit(seen, wanted, place, key);
  return true;
}

function hasEquals(value: object): value is WithEquals {
  return typeof (value as Partial<WithEquals>).equals === 'function';
}

/** Its "no" counts, unless it says so of itself too, as a decimal NaN does. Its "yes" never does. */
function saysUnequal(actual: object, expected: object): boolean {
  if (!hasEquals(actual) || attempt(() => actual.equals(expected)) !== false) return false;
  return attempt(() => actual.equals(actual)) === true;
}

function printDifferently(actual: object, expected: object): boolean {
  if (classOf(actual).family !== undefined) return false;
  const [seen, wanted] = [printedForm(actual), printedForm(expected)];
  return seen !== undefined && wanted !== undefined && seen !== wanted;
}
