import { pair } from '@unflake/lib-pairing';
import type { ExpectedRow } from '../data.ts';
import { append } from '../diff/cancel.ts';
import { cellOf, type StoredRow } from '../diff/stored-row.ts';
import { indexKey } from './index-key.ts';

/** An item is one row or, for an update, two. */
interface Lists {
  expected: ExpectedRow[][];
  actual: StoredRow[][];
  fits(expected: number, actual: number): boolean;
}

type Field = [side: number, column: string];

/**
 * Pairs expected items with actual ones. Their plain values first sort them into groups that have
 * nothing to do with each other, so that a long list is not compared item with item.
 * @returns for each expected item, the index of its partner or -1
 */
export function findPartners(lists: Lists): number[] {
  const partners = lists.expected.map(() => -1);
  if (lists.actual.length === 0) return partners;
  const candidates = candidatesOf(lists);
  const groups = new Groups(lists.actual.length);
  const allowed = new Map<number[], Set<number>>();
  for (const list of new Set(candidates)) {
    groups.join(list);
    allowed.set(list, new Set(list));
  }

  const [lefts, rights] = [new Map<number, number[]>(), new Map<number, number[]>()];
  candidates.forEach(([first], left) => {
    if (first !== undefined) append(lefts, groups.of(first), left);
  });
  for (const right of lists.actual.keys()) {
    if (lefts.has(groups.of(right))) append(rights, groups.of(right), right);
  }
  for (const [group, left] of lefts) {
    const right = rights.get(group)!;
    const possible = left.map((index) => allowed.get(candidates[index]!)!);
    const fits = (a: number, b: number): boolean =>
      possible[a]!.has(right[b]!) && lists.fits(left[a]!, right[b]!);
    pair(left.length, right.length, fits).forEach((b, a) => (partners[left[a]!] = right[b] ?? -1));
  }
  return partners;
}

/** For each expected item, the actual ones that agree with its plain values. */
function candidatesOf({ expected, actual }: Lists): number[][] {
  const types = new Map(actual[0]!.flatMap(({ columns }) => columns.map((c) => [c.name, c.type])));
  const keyOf = (value: unknown, column: string): string | undefined => {
    const type = types.get(column);
    return type && indexKey(value, type);
  };
  const indexes = new Map<string, Map<string, number[]>>();
  const indexOn = (fields: Field[]): Map<string, number[]> => {
    const index = new Map<string, number[]>();
    actual.forEach((rows, place) => {
      const keys = fields.map(([side, column]) =>
        keyOf(cellOf(rows[side]!, column)?.value, column),
      );
      append(index, keys.join(), place);
    });
    return index;
  };

  return expected.map((rows) => {
    const plain = rows.flatMap((row, side) =>
      Object.keys(row)
        .sort()
        .map((column) => ({ field: [side, column] as Field, key: keyOf(row[column], column) }))
        .filter(({ key }) => key !== undefined),
    );
    const fields = plain.map(({ field }) => field);
    const name = JSON.stringify(fields);
    if (!indexes.has(name)) indexes.set(name, indexOn(fields));
    return indexes.get(name)!.get(plain.map(({ key }) => key).join()) ?? [];
  });
}

/** A union-find structure over indexes. */
class Groups {
  private readonly leaders: number[];

  constructor(size: number) {
    this.leaders = Array.from({ length: size }, (_, index) => index);
  }

  of(member: number): number {
    const { leaders } = this;
    while (leaders[member] !== member) {
      leaders[member] = leaders[leaders[member]!]!;
      member = leaders[member]!;
    }
    return member;
  }

  join(members: readonly number[]): void {
    for (const member of members) this.leaders[this.of(member)] = this.of(members[0]!);
  }
}
