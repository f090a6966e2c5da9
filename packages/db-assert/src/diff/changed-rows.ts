import type { RawRow, Table } from '../dialects/dialect.ts';
import { cancelEqual, inStep, type Batches, type Remainder } from './cancel.ts';
import type { StoredRow } from './stored-row.ts';

/**
 * The rows that differ between two parts of a table, judged by their raw fields.
 * @param onPair takes two versions of a row as soon as both are found. Only for rows that are
 * identified by the primary key.
 */
export function changedRows(
  { columns, primaryKey }: Pick<Table, 'columns' | 'primaryKey'>,
  before: Batches<RawRow>,
  after: Batches<RawRow>,
  onPair?: (before: StoredRow, after: StoredRow) => void,
): Remainder<StoredRow> {
  const stored = (raw: RawRow): StoredRow => ({ columns, raw });
  const key = primaryKey.map((name) => columns.findIndex((column) => column.name === name));
  if (onPair && key.length > 0 && !key.includes(-1)) {
    const rest = pairByKey(before, after, key, (was, is) => {
      if (!shareEqualFields(was, is)) onPair(stored(was), stored(is));
    });
    const asBatches = (rows: RawRow[]): Batches<RawRow> => (rows.length > 0 ? [() => rows] : []);
    [before, after] = [asBatches(rest.removed), asBatches(rest.added)];
  }
  const canCancel = before.length > 0 && after.length > 0;
  const { removed, added } = canCancel
    ? cancelEqual(before, after, JSON.stringify)
    : { removed: before.flatMap((load) => load()), added: after.flatMap((load) => load()) };
  return { removed: removed.map(stored), added: added.map(stored) };
}

/** @returns the rows that have no partner */
function pairByKey(
  before: Batches<RawRow>,
  after: Batches<RawRow>,
  key: number[],
  onPair: (before: RawRow, after: RawRow) => void,
): Remainder<RawRow> {
  const sides = [new Map<unknown, RawRow>(), new Map<unknown, RawRow>()] as const;
  inStep(before, after, (rows, isBefore) => {
    const [own, other] = isBefore ? sides : [sides[1], sides[0]];
    for (const row of rows) {
      const identity = keyOf(row, key);
      const partner = other.get(identity);
      if (!partner) {
        own.set(own.has(identity) ? row : identity, row);
        continue;
      }
      other.delete(identity);
      if (isBefore) onPair(row, partner);
      else onPair(partner, row);
    }
  });
  return { removed: [...sides[0].values()], added: [...sides[1].values()] };
}

/** SQLite lets many rows have NULL in their key. Such a row is paired with no other. */
function keyOf(row: RawRow, key: number[]): unknown {
  if (key.length === 1) return row[key[0]!] ?? row;
  const fields = key.map((index) => row[index]);
  return fields.includes(null) ? row : JSON.stringify(fields);
}

/** Lets both rows point to one copy of each equal field. @returns whether all are equal */
function shareEqualFields(before: RawRow, after: RawRow): boolean {
  let areEqual = true;
  for (let index = 0; index < before.length; index++) {
    if (before[index] === after[index]) after[index] = before[index] as string | null;
    else areEqual = false;
  }
  return areEqual;
}
