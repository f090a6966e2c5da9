import { compareItems } from './arrays.ts';
import { bytesOf, compareBytes, extraKeysOf, type Binary } from './bytes.ts';
import { isObject } from './prototypes.ts';
import type { Walk } from './walk.ts';
import { into, type Place } from './findings.ts';
import { compareMembers } from './members.ts';
import { keysOf, type Properties } from './properties.ts';

interface BuiltIn {
  /** Compares what is not in the properties. */
  compare: (walk: Walk, actual: never, expected: never, place: Place) => void;
  /** The same content for a snapshot, with each value in it passed through `copy`. */
  copy: (value: never, copy: (inner: unknown) => unknown) => unknown;
  /** The properties that count as well. By default, all that are own and enumerable. */
  listKeys?: (object: object) => PropertyKey[];
}

const ERROR_PARTS: PropertyKey[] = ['name', 'message', 'cause', 'errors'];

/** For an object that one primitive sums up. */
function by<T>(summary: (value: T) => unknown): BuiltIn {
  return {
    compare(walk, actual: T, expected: T, place) {
      if (Object.is(summary(actual), summary(expected))) return;
      walk.differ({ kind: 'changed', place, actual, expected });
    },
    copy: summary,
  };
}

const boxed: BuiltIn = {
  compare(walk, actual: object, expected: object, place) {
    walk.visit(actual.valueOf(), expected.valueOf(), place);
  },
  copy: (box: object) => box.valueOf(),
};

// Node keeps the internals of these and of URL under symbols, caches included.
const entryList: BuiltIn = {
  compare(walk, actual: Iterable<unknown>, expected: Iterable<unknown>, place) {
    compareItems(walk, [...actual], [...expected], place);
  },
  copy: (entries: Iterable<unknown>, copy) => copy([...entries]),
  listKeys: Object.keys,
};

const binary: BuiltIn = {
  compare: compareBytes,
  copy: (value: Binary) => Buffer.from(bytesOf(value)),
};

/** By family. A family that is not here cannot be seen into. */
export const BUILT_INS: Record<string, BuiltIn | undefined> = {
  Date: by((date: Date) => date.getTime()),
  RegExp: by((pattern: RegExp) => `${pattern.source}/${pattern.flags}`),
  Error: {
    compare: compareErrors,
    copy: (error: Properties, copy) => ERROR_PARTS.map((key) => copy(error[key])),
    listKeys: (error) =>
      keysOf(error).filter((key) => key !== 'stack' && !ERROR_PARTS.includes(key)),
  },
  Map: {
    compare: compareMaps,
    copy: (map: Map<unknown, unknown>, copy) =>
      new Map([...map].map(([key, value]) => [copy(key), copy(value)])),
  },
  Set: {
    compare(walk, actual: Set<unknown>, expected: Set<unknown>, place) {
      compareMembers(walk, [...actual], [...expected], place);
    },
    copy: (set: Set<unknown>, copy) => new Set([...set].map(copy)),
  },
  URL: {
    compare(walk, actual: URL, expected: URL, place) {
      walk.visit(actual.href, expected.href, place, 'href');
    },
    copy: (url: URL) => url.href,
    listKeys: Object.keys,
  },
  URLSearchParams: entryList,
  Headers: entryList,
  FormData: entryList,
  ArrayBuffer: binary,
  SharedArrayBuffer: binary,
  DataView: binary,
  TypedArray: { ...binary, listKeys: extraKeysOf },
  Number: boxed,
  String: boxed,
  Boolean: boxed,
  BigInt: boxed,
  Symbol: boxed,
};

function compareErrors(walk: Walk, actual: Properties, expected: Properties, place: Place): void {
  for (const key of ERROR_PARTS) {
    if (key in actual === key in expected) walk.visit(actual[key], expected[key], place, key);
    else if (key in actual)
      walk.differ({ kind: 'unexpected', place: into(place, key), actual: actual[key] });
    else walk.differ({ kind: 'missing', place: into(place, key), expected: expected[key] });
  }
}

function compareMaps(
  walk: Walk,
  actual: Map<unknown, unknown>,
  expected: Map<unknown, unknown>,
  place: Place,
): void {
  // An object or a placeholder as a key can stand for several keys, so those entries are paired up.
  const toPair = [...expected].filter(([key]) => isObject(key));
  const spare = [...actual].filter(([key]) => isObject(key) || !expected.has(key));
  for (const [mapKey, value] of expected) {
    if (isObject(mapKey)) continue;
    if (actual.has(mapKey)) walk.visit(actual.get(mapKey), value, place, { mapKey });
    else walk.differ({ kind: 'missing', place: into(place, { mapKey }), expected: value });
  }
  if (toPair.length > 0) return compareMembers(walk, spare, toPair, place);
  for (const [mapKey, value] of spare) {
    walk.differ({ kind: 'unexpected', place: into(place, { mapKey }), actual: value });
  }
}
