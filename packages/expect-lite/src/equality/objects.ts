import { compareArrays } from './arrays.ts';
import { BUILT_INS } from './built-ins.ts';
import { classOf, isObject, sameClass, type ClassInfo } from './classes.ts';
import type { Comparison } from './comparison.ts';
import { into, type Place } from './findings.ts';
import { compareProperties, keysOf, type Properties } from './properties.ts';

// Getters that make objects can go on for ever, so deep down they are rationed.
const DEEP = 16;
const MAX_DEEP_GETTERS = 25_000;

export function compareObjects(
  comparison: Comparison,
  actual: object,
  expected: object,
  place: Place,
): void {
  const info = classOf(expected);
  const related = info === classOf(actual) || sameClass(actual, expected);
  if (!related || Array.isArray(actual) !== Array.isArray(expected)) {
    const names = [info.name, classOf(actual).name];
    const note =
      names[0] === names[1]
        ? `two different classes are both named ${names[0]}`
        : `their classes differ: ${names.join(' and ')}`;
    return comparison.differ({ kind: 'changed', place, actual, expected, note });
  }

  if (Array.isArray(actual)) compareArrays(comparison, actual, expected as unknown[], place);
  else if (info.family !== undefined) compareBuiltIns(comparison, actual, expected, place, info);
  else compareProperties(comparison, actual, expected, place);
  // A Buffer's getters only tell where in a shared pool it lies.
  if (info.plain || info.family === 'TypedArray') return;

  const gettersRead = compareGetters(comparison, actual, expected, place, info);
  const hidden = info.privateFields.find(
    ({ shownBy }) => !shownBy.some((key) => gettersRead.includes(key)),
  );
  if (hidden) {
    comparison.cannotTell(place, `${info.name} has no getter that shows ${hidden.name}`);
  } else if (info.family === undefined && gettersRead.length === 0 && keysOf(actual).length === 0) {
    comparison.cannotTell(place, `${info.name} has no properties or getters that show its state`);
  }
}

function compareBuiltIns(
  comparison: Comparison,
  actual: object,
  expected: object,
  place: Place,
  { family, name }: ClassInfo,
): void {
  const builtIn = BUILT_INS[family!];
  if (!builtIn) return comparison.cannotTell(place, `the content of a ${name} cannot be read`);
  builtIn.compare(comparison, actual as never, expected as never, place);
  compareProperties(comparison, actual, expected, place, builtIn.listKeys);
}

/** @returns the getters that showed something */
function compareGetters(
  comparison: Comparison,
  actual: object,
  expected: object,
  place: Place,
  { getters }: ClassInfo,
): PropertyKey[] {
  const { memory } = comparison;
  const showing: PropertyKey[] = [];
  for (const key of getters) {
    const seen = read(actual, key);
    const wanted = read(expected, key);
    if (seen instanceof Thrown && wanted instanceof Thrown) continue;
    if (isObject(seen) && isObject(wanted)) {
      // A new one of its own kind at each read, such as a vector's `negated`, says nothing new.
      const ownKind = sameClass(seen, actual) && sameClass(wanted, actual);
      if (ownKind && seen !== read(actual, key)) continue;
      if ((place?.depth ?? 0) > DEEP) memory.deepGetters++;
      if (memory.deepGetters > MAX_DEEP_GETTERS) {
        comparison.cannotTell(into(place, key), 'its getters lead to more objects without end');
        continue;
      }
    }
    showing.push(key);
    comparison.visit(seen, wanted, place, key);
  }
  return showing;
}

class Thrown {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

function read(object: object, key: PropertyKey): unknown {
  try {
    return (object as Properties)[key];
  } catch (error) {
    return new Thrown(error);
  }
}
