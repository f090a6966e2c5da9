import { sameClass, type ClassInfo } from './classes.ts';
import { keysOf, type Properties } from './properties.ts';
import { isObject } from './prototypes.ts';

// Getters that make objects can go on for ever, so deep down they are rationed.
export const DEEP = 16;
export const MAX_DEEP_GETTERS = 25_000;
export const ENDLESS = 'its getters lead to more objects without end';

export class Thrown {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

export function attempt(run: () => unknown): unknown {
  try {
    return run();
  } catch (error) {
    return new Thrown(error);
  }
}

export function read(object: object, key: PropertyKey): unknown {
  return attempt(() => (object as Properties)[key]);
}

/** A new one of its own kind at each read, such as a vector's `negated`, says nothing new. */
export function isDerived(object: object, key: PropertyKey, seen: unknown): boolean {
  return isObject(seen) && sameClass(seen, object) && seen !== read(object, key);
}

/** Fills the fields that a value computes on first use, so that having been used is no difference. */
export function fillCaches(object: object, { getters }: ClassInfo): void {
  attempt(() => (object as { hashCode?(): unknown }).hashCode?.());
  for (const key of getters) read(object, key);
}

/** Why an instance's own keys, and the getters that showed something, are not all of its state. */
export function whyUnseen(
  object: object,
  { name, family, privateFields }: ClassInfo,
  gettersRead: PropertyKey[],
): string | undefined {
  const hidden = privateFields.find(
    ({ shownBy }) => !shownBy.some((key) => gettersRead.includes(key)),
  );
  if (hidden) return `${name} has no getter that shows ${hidden.name}`;
  if (family !== undefined || gettersRead.length > 0 || keysOf(object).length > 0) return undefined;
  return `${name} has no properties or getters that show its state`;
}
