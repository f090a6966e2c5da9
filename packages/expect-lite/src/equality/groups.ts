import { isThenable } from '@unflake/lib-input';
import { classOf, familyOf, isObject } from './classes.ts';
import { isPlaceholder, ruleOf } from './placeholder.ts';
import { hasEnumerable, type Properties } from './properties.ts';

export interface Group {
  actual: unknown[];
  expected: unknown[];
}

const WORTH_GROUPING = 8;
const MAX_PATHS = 16;
const MAX_PATH_LENGTH = 4;

/**
 * Splits the items so that no two in different groups could be equal, by the plain values that
 * every item has at the same paths. Shuffled rows then pair up in linear time.
 */
export function groupCandidates(items: Group): Group[] {
  if (Math.min(items.actual.length, items.expected.length) < WORTH_GROUPING) return [items];
  const all = [...items.expected.map(sampleOf), ...items.actual];
  const labels = all.map(() => '');
  for (const path of pathsIn(all[0])) {
    const leaves = all.map((item) => leafAt(item, path));
    if (leaves.includes(undefined)) continue;
    leaves.forEach((leaf, index) => (labels[index] += `${leaf}|`));
  }

  const groups = new Map<string, Group>();
  const firstActual = items.expected.length;
  labels.forEach((label, index) => {
    const group = groups.get(label) ?? { actual: [], expected: [] };
    groups.set(label, group);
    if (index < firstActual) group.expected.push(items.expected[index]);
    else group.actual.push(all[index]);
  });
  return [...groups.values()];
}

function sampleOf(item: unknown): unknown {
  const rule = isPlaceholder(item) ? ruleOf(item) : undefined;
  return rule?.kind === 'object' ? rule.sample : item;
}

/** Whether equality looks at each of the value's own enumerable properties. */
function isContainer(value: unknown): value is Properties {
  if (!isObject(value) || isPlaceholder(value) || isThenable(value)) return false;
  return Array.isArray(value) || classOf(value).family === undefined;
}

/** Shallow ones first, since an id is rarely deep. */
function pathsIn(item: unknown): string[][] {
  const paths: string[][] = [];
  const queue: [unknown, string[]][] = [[item, []]];
  for (const [value, path] of queue) {
    if (paths.length === MAX_PATHS) break;
    if (leafAt(value, []) !== undefined) paths.push(path);
    else if (isContainer(value) && path.length < MAX_PATH_LENGTH) {
      for (const key of Object.keys(value).slice(0, MAX_PATHS)) {
        queue.push([value[key], [...path, key]]);
      }
    }
  }
  return paths;
}

/** The primitive or date at the path, as text. Equal values give equal text. */
function leafAt(item: unknown, path: string[]): string | undefined {
  let value = item;
  for (const key of path) {
    if (!isContainer(value) || !hasEnumerable(value, key)) return undefined;
    value = value[key];
  }
  if (familyOf(value) === 'Date') return String((value as Date).getTime());
  return Object(value) === value ? undefined : String(value);
}
