import { isThenable } from '@unflake/lib-input';
import { classOf } from './classes.ts';
import { isPlaceholder, ruleOf } from './placeholder.ts';
import { hasEnumerable, type Properties } from './properties.ts';
import { isObject } from './prototypes.ts';

/** The item could equal one with any leaf at this path, as a placeholder can. */
export const ANY_LEAF: unique symbol = Symbol('any leaf');
const NO_LEAF = '(none)';

const MAX_PATHS = 16;
const MAX_PATH_LENGTH = 4;

/** Paths to plain values, from items at both ends and in the middle, in case one is odd. */
export function pathsIn(items: unknown[]): string[][] {
  const samples = [0, items.length >> 1, items.length - 1].map((index) => items[index]);
  const paths = samples.flatMap(pathsInOne).map((path) => [JSON.stringify(path), path] as const);
  return [...new Map(paths).values()];
}

/** Shallow ones first, since an id is rarely deep. */
function pathsInOne(item: unknown): string[][] {
  const paths: string[][] = [];
  const queue: [unknown, string[]][] = [[item, []]];
  for (const [value, path] of queue) {
    if (paths.length === MAX_PATHS) break;
    const container = sampleOf(value) ?? value;
    if (!isContainer(container)) paths.push(path);
    else if (path.length < MAX_PATH_LENGTH) {
      for (const key of Object.keys(container).slice(0, MAX_PATHS)) {
        queue.push([container[key], [...path, key]]);
      }
    }
  }
  return paths;
}

/** What the item has at the path, as text. Items that may be equal give equal text. */
export function leafAt(item: unknown, path: string[]): string | typeof ANY_LEAF {
  let value = item;
  for (const key of path) {
    const sample = sampleOf(value);
    const container = sample ?? value;
    if (!isContainer(container) || !hasEnumerable(container, key)) {
      return isOpen(value) || (isObject(value) && key in value) ? ANY_LEAF : NO_LEAF;
    }
    // It may be a cached hash, which only one of two equal values has computed yet.
    if ('hashCode' in container && /hash/i.test(key)) return ANY_LEAF;
    value = container[key];
  }
  if (isOpen(value)) return ANY_LEAF;
  if (Object(value) !== value) return String(value);
  if (classOf(value as object).family === 'Date') return String((value as Date).getTime());
  return NO_LEAF;
}

function isOpen(value: unknown): boolean {
  return isPlaceholder(value) || isThenable(value);
}

function sampleOf(value: unknown): object | undefined {
  const rule = isPlaceholder(value) ? ruleOf(value) : undefined;
  return rule?.kind === 'object' ? rule.sample : undefined;
}

/** Whether equality looks at each of the value's own enumerable properties. */
function isContainer(value: unknown): value is Properties {
  if (!isObject(value) || isOpen(value)) return false;
  const { family, library } = classOf(value);
  return Array.isArray(value) || (family === undefined && !library);
}
