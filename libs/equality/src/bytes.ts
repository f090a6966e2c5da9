import { inspect } from 'node:util';
import { into, type Place } from './findings.ts';
import { keysOf, ownSymbolsOf } from './properties.ts';
import type { Walk } from './walk.ts';

export type Binary = ArrayBufferLike | ArrayBufferView;

const FEW_ITEMS = 64;

/** The fields that somebody added to a typed array. */
export function extraKeysOf(array: object): PropertyKey[] {
  const { length } = array as Uint8Array;
  // Listing its keys makes a string of every index. Only Node can tell cheaply that there is no need.
  if (length > FEW_ITEMS) {
    const summary = inspect(array, { maxArrayLength: 0, customInspect: false, depth: 0 });
    if (/^[^[]*(\[\w+\] )?\[\s+\.\.\. \d+ more items\s+\]$/.test(summary))
      return ownSymbolsOf(array);
  }
  return keysOf(array).slice(length);
}

export function bytesOf(value: Binary): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

export function compareBytes(walk: Walk, actual: Binary, expected: Binary, place: Place): void {
  const seen = bytesOf(actual);
  const wanted = bytesOf(expected);
  if (Buffer.compare(seen, wanted) === 0) return;
  walk.visit(seen.length, wanted.length, place, 'byteLength');
  const byte = seen.findIndex((value, index) => value !== wanted[index]);
  if (byte === -1 || byte === wanted.length) return;
  const width = (actual as Partial<Uint8Array>).BYTES_PER_ELEMENT;
  const index = Math.floor(byte / (width ?? 1));
  walk.differ({
    kind: 'changed',
    place: into(place, index),
    actual: (width ? (actual as Uint8Array) : seen)[index],
    expected: (width ? (expected as Uint8Array) : wanted)[index],
  });
}
