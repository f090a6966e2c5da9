import { truncate } from '@unflake/lib-text';
import type { ExpectedRow, ExpectedUpdate } from '../data.ts';
import { cellOf, indexOf, type StoredRow } from '../diff/stored-row.ts';
import type { Update } from '../diff/table-diff.ts';
import { fitsUpdate, unlistedColumns } from '../match/changes.ts';
import { likeness } from '../match/row.ts';
import { expectedCells, rowCells } from './cells.ts';
import { differences, showChange } from './difference.ts';
import { showName, type GridRow } from './grid.ts';

type Content = Omit<GridRow, 'label'>;

/** How one kind of change is shown. Beside its nearest match, an item shows where they differ. */
export interface Style<Expected, Actual> {
  noun: string;
  verb: string;
  expected(item: Expected, nearest?: Actual): Content;
  actual(item: Actual, wanted?: Expected): Content;
  likeness(expected: Expected, actual: Actual): number;
  hint?(expected: Expected, nearest: Actual): string[];
}

function wantedCells(wanted: ExpectedRow, row: StoredRow | undefined): Map<string, string> {
  const cells = expectedCells(wanted);
  for (const [name, [text]] of row ? differences(wanted, row) : []) cells.set(name, text);
  return cells;
}

export function expectedRow(wanted: ExpectedRow, nearest?: StoredRow): Content {
  return { cells: wantedCells(wanted, nearest), telling: Object.keys(wanted) };
}

export function actualRow(
  row: StoredRow,
  key: readonly string[],
  wanted: ExpectedRow = {},
): Content {
  const cells = rowCells(row);
  const differing = differences(wanted, row);
  for (const [name, [, text]] of differing) cells.set(name, text);
  return { cells, telling: key, vital: [...differing.keys()] };
}

export function rowStyle(
  noun: string,
  verb: string,
  key: readonly string[],
): Style<ExpectedRow, StoredRow> {
  return {
    noun,
    verb,
    expected: expectedRow,
    actual: (row, wanted) => actualRow(row, key, wanted),
    likeness,
  };
}

export function updateStyle(key: readonly string[]): Style<ExpectedUpdate, Update> {
  return {
    noun: 'update',
    verb: 'updated',
    expected({ before = {}, after = {} }, nearest) {
      const cells = wantedCells(before, nearest?.before);
      for (const [name, text] of wantedCells(after, nearest?.after)) {
        cells.set(name, `${cells.get(name) ?? ''} → ${text}`.trimStart());
      }
      return { cells, telling: [...cells.keys()] };
    },
    actual: (update, wanted) => actualUpdate(update, key, wanted),
    likeness: ({ before = {}, after = {} }, update) =>
      likeness(before, update.before) + likeness(after, update.after),
    hint(expected, nearest) {
      if (!fitsUpdate(expected, nearest)) return [];
      const names = truncate(unlistedColumns(expected, nearest).map(showName).join(', '), 300);
      return [`The update also changed ${names}. List that under "after", or ignore it.`];
    },
  };
}

function actualUpdate(
  { before, after, columns }: Update,
  key: readonly string[],
  wanted: ExpectedUpdate = {},
): Content {
  const [olds, news] = [
    differences(wanted.before ?? {}, before),
    differences(wanted.after ?? {}, after),
  ];
  const cells = rowCells(after);
  for (const [name, [, text]] of [...olds, ...news]) cells.set(name, text);
  for (const name of columns) {
    const { type } = after.columns[indexOf(after, name)]!;
    const [was, is] = showChange(cellOf(before, name)!, cellOf(after, name)!, type);
    cells.set(name, `${olds.get(name)?.[1] ?? was} → ${news.get(name)?.[1] ?? is}`);
  }
  return { cells, telling: key, vital: [...news.keys(), ...olds.keys(), ...columns] };
}
