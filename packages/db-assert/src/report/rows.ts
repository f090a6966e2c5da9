import { plural } from '@unflake/lib-text';
import type { ExpectedRow } from '../data.ts';
import type { StoredRow } from '../diff/stored-row.ts';
import { grid } from './grid.ts';
import { actualRow, expectedRow } from './styles.ts';

export interface Found {
  count: number;
  /** The first few of the matching rows. */
  rows: StoredRow[];
}

export function describeFound(
  match: ExpectedRow,
  key: readonly string[],
  { count, rows }: Found,
  nearest: StoredRow | undefined,
): string {
  const hasMatch = Object.keys(match).length > 0;
  const lines = grid([
    ...(hasMatch ? [{ label: 'looked for', ...expectedRow(match, nearest) }] : []),
    ...rows.map((row) => ({ label: 'found', ...actualRow(row, key) })),
    ...(nearest ? [{ label: 'nearest', ...actualRow(nearest, key, match) }] : []),
  ]);
  const hidden = count - rows.length;
  if (rows.length > 0 && hidden > 0) lines.push(`  … and ${plural(hidden, 'more row')}`);
  return lines.join('\n');
}
