import { ANY_LEAF, leafAt, pathsIn } from './leaves.ts';

export interface Group {
  actual: unknown[];
  expected: unknown[];
}

/** The leaf of each item at one path: first the expected items, then the actual ones. */
type Column = (string | typeof ANY_LEAF)[];

const WORTH_GROUPING = 8;

/**
 * Splits the items so that no two in different groups could be equal, by the plain values that
 * they have at the same paths. Shuffled rows then pair up in linear time.
 */
export function groupCandidates(items: Group): Group[] {
  const { actual, expected } = items;
  if (Math.min(actual.length, expected.length) < WORTH_GROUPING) return [items];
  const all = [...expected, ...actual];
  const columns = pathsIn(expected).map((path): Column => all.map((item) => leafAt(item, path)));
  const openLeaves = (column: Column): number => column.filter((leaf) => leaf === ANY_LEAF).length;
  const certain = columns.filter((column) => openLeaves(column) === 0);
  // A few placeholders keep a column from splitting the items, but it still tells likely partners.
  const likely = columns.filter(
    (column) => !certain.includes(column) && openLeaves(column) <= Math.sqrt(all.length),
  );

  const isExpected = (index: number): boolean => index < expected.length;
  return splitBy(certain, [...all.keys()]).map((group) => {
    const ordered = likely.length > 0 ? lineUp(splitBy(likely, group), isExpected) : group;
    return {
      actual: ordered.filter((index) => !isExpected(index)).map((index) => all[index]),
      expected: ordered.filter(isExpected).map((index) => all[index]),
    };
  });
}

function splitBy(columns: Column[], indexes: number[]): number[][] {
  const groups = new Map<string, number[]>();
  for (const index of indexes) {
    const label = columns.map((column) => String(column[index])).join('|');
    const group = groups.get(label);
    if (group) group.push(index);
    else groups.set(label, [index]);
  }
  return [...groups.values()];
}

/** Puts likely partners at the same position on each side, where pairing tries them first. */
function lineUp(groups: number[][], isExpected: (index: number) => boolean): number[] {
  const partners: number[] = [];
  const rest: number[] = [];
  for (const group of groups) {
    const sides = [group.filter(isExpected), group.filter((index) => !isExpected(index))];
    const pairs = Math.min(...sides.map(({ length }) => length));
    for (const side of sides) {
      side.forEach((index, position) => (position < pairs ? partners : rest).push(index));
    }
  }
  return [...partners, ...rest];
}
