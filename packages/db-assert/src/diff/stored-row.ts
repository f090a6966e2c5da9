import type { Row, Value } from '../data.ts';
import type { Column, RawRow } from '../dialects/dialect.ts';
import { NULL_CELL, type Cell } from '../values/cell.ts';

/** A row as the server sent it. A value is decoded on first use, since most are never used. */
export interface StoredRow {
  columns: readonly Column[];
  raw: RawRow;
  /** The values that have been decoded so far. */
  cells?: (Cell | undefined)[];
}

function decode({ columns, raw }: StoredRow, index: number): Cell {
  const field = raw[index] as string | null;
  return field === null ? NULL_CELL : columns[index]!.decode(field);
}

export function cellAt(row: StoredRow, index: number): Cell {
  row.cells ??= new Array<Cell | undefined>(row.raw.length);
  return (row.cells[index] ??= decode(row, index));
}

export function indexOf({ columns }: StoredRow, name: string): number {
  return columns.findIndex((column) => column.name === name);
}

export function cellOf(row: StoredRow, name: string): Cell | undefined {
  const index = indexOf(row, name);
  return index < 0 ? undefined : cellAt(row, index);
}

/** Text that two rows share exactly when they agree on the named columns, or else on all. */
export function identityOf(row: StoredRow, names?: readonly string[]): string {
  const indexes = names ? names.map((name) => indexOf(row, name)) : [...row.columns.keys()];
  return JSON.stringify(indexes.map((index) => decode(row, index).identity));
}

/** Whether two rows of the same columns hold different values at this place. */
export function differsAt(a: StoredRow, b: StoredRow, index: number): boolean {
  return a.raw[index] !== b.raw[index] && decode(a, index).identity !== decode(b, index).identity;
}

/** @param like an earlier version of the row, whose unchanged values need no second decoding */
export function toRow(row: StoredRow, like?: { stored: StoredRow; row: Row }): Row {
  const { columns, raw } = row;
  const earlier = like?.stored.columns === columns ? like : undefined;
  const result: Row = {};
  for (let index = 0; index < columns.length; index++) {
    const { name } = columns[index]!;
    const same = earlier?.stored.raw[index] === raw[index] ? earlier!.row[name] : undefined;
    const value = same === undefined || typeof same === 'object' ? decode(row, index).value : same;
    if (name === '__proto__') define(result, name, value);
    else result[name] = value;
  }
  return result;
}

function define(row: Row, name: string, value: Value): void {
  Object.defineProperty(row, name, { value, enumerable: true, writable: true, configurable: true });
}
