import { compareArrays } from './arrays.ts';
import { BUILT_INS } from './built-ins.ts';
import { classOf, sameClass, type ClassInfo } from './classes.ts';
import type { Place } from './findings.ts';
import { compareInstances } from './instances.ts';
import { whyUnrelated } from './lookalikes.ts';
import { compareProperties } from './properties.ts';
import type { Walk } from './walk.ts';

export function compareObjects(walk: Walk, actual: object, expected: object, place: Place): void {
  const info = classOf(expected);
  const actualInfo = classOf(actual);
  const related = info === actualInfo || sameClass(actual, expected);
  if (!related || Array.isArray(actual) !== Array.isArray(expected)) {
    const reason = whyUnrelated(actual, expected);
    if (reason) return walk.cannotTell(place, reason);
    const note = classesDiffer(info.name, actualInfo.name);
    return walk.differ({ kind: 'changed', place, actual, expected, note });
  }
  if (info.plain) return comparePlain(walk, actual, expected, place);
  if (info.library || actualInfo.library || !(info.native && info.family)) {
    return compareInstances(walk, actual, expected, place, () =>
      compareFields(walk, actual, expected, place, info),
    );
  }
  compareFields(walk, actual, expected, place, info);
}

function classesDiffer(expected: string, actual: string): string {
  return expected === actual
    ? `two different classes are both named ${expected}`
    : `their classes differ: ${expected} and ${actual}`;
}

/** An `arguments` object has the prototype of a literal, and a length that is not among its keys. */
function isArguments(value: object): value is IArguments {
  return 'callee' in value && Object.prototype.toString.call(value) === '[object Arguments]';
}

function comparePlain(walk: Walk, actual: object, expected: object, place: Place): void {
  const areArguments = isArguments(actual);
  if (areArguments !== isArguments(expected)) {
    const note = 'only one of them is an arguments object';
    return walk.differ({ kind: 'changed', place, actual, expected, note });
  }
  if (areArguments) {
    walk.visit(actual.length, (expected as IArguments).length, place, 'length');
  }
  compareProperties(walk, actual, expected, place);
}

/** Compares own properties, and what a built-in class keeps beside them. */
function compareFields(
  walk: Walk,
  actual: object,
  expected: object,
  place: Place,
  { family, name }: ClassInfo,
): void {
  if (Array.isArray(actual)) return compareArrays(walk, actual, expected as unknown[], place);
  if (family === undefined) return compareProperties(walk, actual, expected, place);
  const builtIn = BUILT_INS[family];
  if (!builtIn) return walk.cannotTell(place, `the content of a ${name} cannot be read`);
  builtIn.compare(walk, actual as never, expected as never, place);
  compareProperties(walk, actual, expected, place, builtIn.listKeys);
}
