import { plural } from '@unflake/lib-text';
import type { ExpectedRow } from '../data.ts';
import type { StoredRow } from '../diff/stored-row.ts';
import { expectedCells, rowCells } from './cells.ts';
import { grid, type GridRow } from './grid.ts';

export interface Found {
  count: number;
  /** The first few. */
  rows: StoredRow[];
}

export function describeFound(
  match: ExpectedRow,
  key: readonly string[],
  { count, rows }: Found,
  nearest: StoredRow | undefined,
): string {
  const telling = Object.keys(match);
  const line = (label: string, row: StoredRow): GridRow => ({
    label,
    cells: rowCells(row),
    telling: key,
  });
  const lines = grid([
    ...(telling.length > 0 ? [{ label: 'looked for', cells: expectedCells(match), telling }] : []),
    ...rows.map((row) => line('found', row)),
    ...(nearest ? [line('nearest', nearest)] : []),
  ]);
  const hidden = count - rows.length;
  if (rows.length > 0 && hidden > 0) lines.push(`  … and ${plural(hidden, 'more row')}`);
  return lines.join('\n');
}
