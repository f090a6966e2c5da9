import { normalise } from '../page/normalise.ts';
import type { Table } from '../page/protocol.ts';

export type Row = Record<string, string>;

/** Every column gets a key of its own, so that no cell is lost. */
export function columnsOf({ headers, rows }: Table): string[] {
  const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), headers.length);
  const keys = new Set<string>();
  for (let column = 0; column < width; column++) {
    const name = normalise(headers[column] ?? '') || `column ${column + 1}`;
    let key = name;
    for (let copy = 2; keys.has(key); copy++) key = `${name} (${copy})`;
    keys.add(key);
  }
  return [...keys];
}

export function toRows(table: Table): Row[] {
  const columns = columnsOf(table);
  return table.rows.map((cells) =>
    Object.fromEntries(columns.map((key, i) => [key, cells[i] ?? ''])),
  );
}
