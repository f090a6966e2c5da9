import { compareItems } from './arrays.ts';
import { isObject } from './classes.ts';
import type { Comparison } from './comparison.ts';
import { into, type Place } from './findings.ts';
import { compareMembers } from './members.ts';
import { keysOf, type Properties } from './properties.ts';

interface BuiltIn {
  /** Compares what is not in the properties. */
  compare: (comparison: Comparison, actual: never, expected: never, place: Place) => void;
  /** The properties that count as well. By default, all that are own and enumerable. */
  listKeys?: (object: object) => PropertyKey[];
}

const ERROR_PARTS: PropertyKey[] = ['name', 'message', 'cause', 'errors'];

/** For an object that one primitive sums up. */
function by<T>(summary: (value: T) => unknown, listKeys?: BuiltIn['listKeys']): BuiltIn {
  return {
    compare(comparison, actual: T, expected: T, place) {
      if (Object.is(summary(actual), summary(expected))) return;
      comparison.differ({ kind: 'changed', place, actual, expected });
    },
    listKeys,
  };
}

const boxed: BuiltIn = {
  compare(comparison, actual: object, expected: object, place) {
    comparison.visit(actual.valueOf(), expected.valueOf(), place);
  },
};

// Node keeps the internals of these and of URL under symbols, caches included.
const entryList: BuiltIn = {
  compare(comparison, actual: Iterable<unknown>, expected: Iterable<unknown>, place) {
    compareItems(comparison, [...actual], [...expected], place);
  },
  listKeys: Object.keys,
};

const binary: BuiltIn = {
  compare: compareBytes,
  // Listing the keys of a typed array would make a string of every index.
  listKeys: () => [],
};

/** By family. A family that is not here cannot be seen into. */
export const BUILT_INS: Record<string, BuiltIn | undefined> = {
  Date: by((date: Date) => date.getTime()),
  RegExp: by((pattern: RegExp) => `${pattern.source}/${pattern.flags}`),
  Error: {
    compare: compareErrors,
    listKeys: (error) =>
      keysOf(error).filter((key) => key !== 'stack' && !ERROR_PARTS.includes(key)),
  },
  Map: { compare: compareMaps },
  Set: {
    compare(comparison, actual: Set<unknown>, expected: Set<unknown>, place) {
      compareMembers(comparison, [...actual], [...expected], place);
    },
  },
  URL: {
    compare(comparison, actual: URL, expected: URL, place) {
      comparison.visit(actual.href, expected.href, place, 'href');
    },
    listKeys: Object.keys,
  },
  URLSearchParams: entryList,
  Headers: entryList,
  FormData: entryList,
  ArrayBuffer: binary,
  SharedArrayBuffer: binary,
  DataView: binary,
  TypedArray: binary,
  Number: boxed,
  String: boxed,
  Boolean: boxed,
  BigInt: boxed,
  Symbol: boxed,
};

function compareErrors(
  comparison: Comparison,
  actual: Properties,
  expected: Properties,
  place: Place,
): void {
  for (const key of ERROR_PARTS) {
    if (key in actual === key in expected) comparison.visit(actual[key], expected[key], place, key);
    else if (key in actual)
      comparison.differ({ kind: 'unexpected', place: into(place, key), actual: actual[key] });
    else comparison.differ({ kind: 'missing', place: into(place, key), expected: expected[key] });
  }
}

function compareMaps(
  comparison: Comparison,
  actual: Map<unknown, unknown>,
  expected: Map<unknown, unknown>,
  place: Place,
): void {
  // An object or a placeholder as a key can stand for several keys, so those entries are paired up.
  const toPair = [...expected].filter(([key]) => isObject(key));
  const spare = [...actual].filter(([key]) => isObject(key) || !expected.has(key));
  for (const [mapKey, value] of expected) {
    if (isObject(mapKey)) continue;
    if (actual.has(mapKey)) comparison.visit(actual.get(mapKey), value, place, { mapKey });
    else comparison.differ({ kind: 'missing', place: into(place, { mapKey }), expected: value });
  }
  if (toPair.length > 0) return compareMembers(comparison, spare, toPair, place);
  for (const [mapKey, value] of spare) {
    comparison.differ({ kind: 'unexpected', place: into(place, { mapKey }), actual: value });
  }
}

type Binary = ArrayBufferLike | ArrayBufferView;

function bytesOf(value: Binary): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

function compareBytes(
  comparison: Comparison,
  actual: Binary,
  expected: Binary,
  place: Place,
): void {
  const seen = bytesOf(actual);
  const wanted = bytesOf(expected);
  if (Buffer.compare(seen, wanted) === 0) return;
  comparison.visit(seen.length, wanted.length, place, 'byteLength');
  const byte = seen.findIndex((value, index) => value !== wanted[index]);
  if (byte === -1 || byte === wanted.length) return;
  const width = (actual as Partial<Uint8Array>).BYTES_PER_ELEMENT;
  const index = Math.floor(byte / (width ?? 1));
  comparison.differ({
    kind: 'changed',
    place: into(place, index),
    actual: (width ? (actual as Uint8Array) : seen)[index],
    expected: (width ? (expected as Uint8Array) : wanted)[index],
  });
}
