import type { Walk } from './walk.ts';
import { into, type Place } from './findings.ts';

export type Properties = Record<PropertyKey, unknown>;

export function hasEnumerable(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

/** Own enumerable keys, symbols included. */
export function keysOf(object: object): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(object);
  const symbols = ownSymbolsOf(object);
  return symbols.length === 0 ? keys : keys.concat(symbols);
}

export function ownSymbolsOf(object: object): symbol[] {
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length === 0 ? symbols : symbols.filter((symbol) => hasEnumerable(object, symbol));
}

/** `listKeys` gives the own enumerable keys that count. */
export function compareProperties(
  walk: Walk,
  actual: object,
  expected: object,
  place: Place,
  listKeys: (object: object) => PropertyKey[] = keysOf,
): void {
  const actualKeys = listKeys(actual);
  const expectedKeys = listKeys(expected);
  let shared = 0;
  for (let index = 0; index < expectedKeys.length && !walk.settled; index++) {
    const key = expectedKeys[index]!;
    const value = (expected as Properties)[key];
    if (actualKeys[index] === key || hasEnumerable(actual, key)) {
      shared++;
      walk.visit((actual as Properties)[key], value, place, key);
    } else {
      walk.differ({ kind: 'missing', place: into(place, key), expected: value });
    }
  }
  if (shared === actualKeys.length || walk.settled) return;
  for (const key of actualKeys) {
    if (hasEnumerable(expected, key)) continue;
    const value = (actual as Properties)[key];
    walk.differ({ kind: 'unexpected', place: into(place, key), actual: value });
  }
}
