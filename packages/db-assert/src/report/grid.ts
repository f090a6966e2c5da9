import { escapeInvisible, plural, truncate } from '@unflake/lib-text';

export interface GridRow {
  label: string;
  /** Text by column name. */
  cells: Map<string, string>;
  /** The columns that explain this row. They are shown in preference to the others. */
  telling: readonly string[];
}

export const MAX_ROWS = 10;
const USUAL_COLUMNS = 6;
const MAX_COLUMNS = 12;

export function showName(name: string): string {
  return escapeInvisible(truncate(name, 100));
}

/** Aligned, indented lines. */
export function grid(rows: readonly GridRow[]): string[] {
  if (rows.length === 0) return [];
  // The fullest row has the table's own order of columns.
  const fullestFirst = [...rows].sort((a, b) => b.cells.size - a.cells.size);
  const all = [...new Set(fullestFirst.flatMap((row) => [...row.cells.keys()]))];
  const telling = new Set(rows.flatMap((row) => row.telling));
  const limit = Math.min(Math.max(telling.size, USUAL_COLUMNS), MAX_COLUMNS);
  const chosen = [...new Set([...telling, ...all])].slice(0, limit);
  const names = all.filter((name) => chosen.includes(name));

  const lines = [
    ['', ...names.map(showName)],
    ...rows.map(({ label, cells }) => [label, ...names.map((name) => cells.get(name) ?? '')]),
  ];
  const widths = lines[0]!.map((_, index) => Math.max(...lines.map((line) => line[index]!.length)));
  const hidden = all.length - names.length;
  if (hidden > 0) lines[0]!.push(`… ${plural(hidden, 'more column')}`);
  return lines.map((line) =>
    `  ${line.map((text, index) => text.padEnd(widths[index] ?? 0)).join('  ')}`.trimEnd(),
  );
}
