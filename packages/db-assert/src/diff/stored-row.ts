import type { Row } from '../data.ts';
import type { Column, RawRow } from '../dialects/dialect.ts';
import { NULL_CELL, type Cell } from '../values/cell.ts';

export interface StoredRow {
  columns: readonly Column[];
  cells: Cell[];
}

export function decodeRow(columns: readonly Column[], raw: RawRow): StoredRow {
  const cells = columns.map(({ decode }, index) => {
    const field = raw[index] as string | null;
    return field === null ? NULL_CELL : decode(field);
  });
  return { columns, cells };
}

export function cellOf({ columns, cells }: StoredRow, name: string): Cell | undefined {
  return cells[columns.findIndex((column) => column.name === name)];
}

/** Equal for two rows exactly when they agree on these columns. All of them by default. */
export function identityOf(row: StoredRow, names?: readonly string[]): string {
  const cells = names ? names.map((name) => cellOf(row, name)!) : row.cells;
  return JSON.stringify(cells.map((cell) => cell.identity));
}

export function toRow({ columns, cells }: StoredRow): Row {
  return Object.fromEntries(columns.map(({ name }, index) => [name, cells[index]!.value]));
}
