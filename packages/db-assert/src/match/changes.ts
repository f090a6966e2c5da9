import type { ExpectedChanges, ExpectedRow, ExpectedUpdate, SchemaChange } from '../data.ts';
import type { StoredRow } from '../diff/stored-row.ts';
import { unchanged, type TableDiff, type Update } from '../diff/table-diff.ts';
import { findPartners } from './partners.ts';
import { matchesRow } from './row.ts';
import { hasOwn } from './shape.ts';

export interface ListMismatch<Expected, Actual> {
  missing: Expected[];
  unexpected: Actual[];
  /** Set if a number of rows was expected, and that is not how many there are. */
  expectedCount?: number;
}

export interface TableMismatch {
  diff: TableDiff;
  expectedSchema?: SchemaChange;
  inserted: ListMismatch<ExpectedRow, StoredRow>;
  updated: ListMismatch<ExpectedUpdate, Update>;
  deleted: ListMismatch<ExpectedRow, StoredRow>;
}

/** How the items of one kind of list are compared. */
interface Kind<Expected, Actual> {
  matches(expected: Expected, actual: Actual): boolean;
  expectedRows(expected: Expected): ExpectedRow[];
  actualRows(actual: Actual): StoredRow[];
}

const ROWS: Kind<ExpectedRow, StoredRow> = {
  matches: matchesRow,
  expectedRows: (row) => [row],
  actualRows: (row) => [row],
};

const UPDATES: Kind<ExpectedUpdate, Update> = {
  matches: matchesUpdate,
  expectedRows: ({ before = {}, after = {} }) => [before, after],
  actualRows: ({ before, after }) => [before, after],
};

/**
 * Empty if the changes are exactly the expected ones.
 * @param checkTime is called for each comparison, and throws to give up
 */
export function compareChanges(
  expected: ExpectedChanges,
  diffs: TableDiff[],
  checkTime: () => void = () => {},
): TableMismatch[] {
  const expectedOf = new Map(Object.entries(expected));
  const diffOf = new Map(diffs.map((diff) => [diff.label, diff]));
  return [...new Set([...expectedOf.keys(), ...diffOf.keys()])]
    .map((label): TableMismatch => {
      const wanted = expectedOf.get(label) ?? {};
      const diff = diffOf.get(label) ?? unchanged(label);
      return {
        diff,
        expectedSchema: wanted.schema,
        inserted: compareList(wanted.inserted, diff.inserted, ROWS, checkTime),
        updated: compareList(wanted.updated, diff.updated, UPDATES, checkTime),
        deleted: compareList(wanted.deleted, diff.deleted, ROWS, checkTime),
      };
    })
    .filter(
      ({ diff, expectedSchema, inserted, updated, deleted }) =>
        diff.schema !== expectedSchema || [inserted, updated, deleted].some(isMismatch),
    );
}

/** Whether something happened that the expectation does not have. */
export function hasUnexpected(mismatch: TableMismatch): boolean {
  const { diff, expectedSchema, inserted, updated, deleted } = mismatch;
  if (diff.schema !== undefined && diff.schema !== expectedSchema) return true;
  return [inserted, updated, deleted].some(
    ({ unexpected, expectedCount = 0 }) => unexpected.length > expectedCount,
  );
}

export function isMismatch(list: ListMismatch<unknown, unknown>): boolean {
  return list.missing.length > 0 || list.unexpected.length > 0 || list.expectedCount !== undefined;
}

export function compareRows(
  expected: number | readonly ExpectedRow[],
  rows: StoredRow[],
  checkTime: () => void,
): ListMismatch<ExpectedRow, StoredRow> {
  return compareList(expected, rows, ROWS, checkTime);
}

function compareList<Expected, Actual>(
  expected: number | readonly Expected[] = [],
  actual: Actual[],
  kind: Kind<Expected, Actual>,
  checkTime: () => void,
): ListMismatch<Expected, Actual> {
  if (typeof expected === 'number') {
    if (expected === actual.length) return { missing: [], unexpected: [] };
    return { missing: [], unexpected: actual, expectedCount: expected };
  }
  if (expected.length === 0) return { missing: [], unexpected: actual };
  const partners = findPartners({
    expected: expected.map((item) => kind.expectedRows(item)),
    actual: actual.map((item) => kind.actualRows(item)),
    fits(left, right) {
      checkTime();
      return kind.matches(expected[left]!, actual[right]!);
    },
  });
  const taken = new Set(partners);
  return {
    missing: expected.filter((_, index) => partners[index] === -1),
    unexpected: actual.filter((_, index) => !taken.has(index)),
  };
}

function matchesUpdate(expected: ExpectedUpdate, update: Update): boolean {
  return fitsUpdate(expected, update) && unlistedColumns(expected, update).length === 0;
}

export function fitsUpdate({ before = {}, after = {} }: ExpectedUpdate, update: Update): boolean {
  return matchesRow(before, update.before) && matchesRow(after, update.after);
}

/** The columns that changed, though `after` does not mention them. */
export function unlistedColumns({ after }: ExpectedUpdate, update: Update): string[] {
  return after ? update.columns.filter((name) => !hasOwn(after, name)) : [];
}
