/**
 * Splits the arguments of `each` into those of one call a row, so that each row gets a number.
 * @returns nothing for a table that is empty or malformed, which the runner should answer for
 */
export function splitTable(
  [table, ...cells]: unknown[],
  spreads: boolean,
): unknown[][] | undefined {
  if (!Array.isArray(table) || table.length === 0) return undefined;
  if (!('raw' in table)) {
    // Rows are spread only if all are arrays. One that is alone must not start to be.
    const keepWhole = spreads && !table.every(Array.isArray);
    return Array.from(table, (row: unknown) => [[keepWhole && Array.isArray(row) ? [row] : row]]);
  }
  const width = String(table[0]).split('|').length;
  if (cells.length === 0 || cells.length % width !== 0) return undefined;
  return Array.from({ length: cells.length / width }, (_, row) => [
    table,
    ...cells.slice(row * width, (row + 1) * width),
  ]);
}

/** The runner sees each row as the first, so the placeholders for its index are ours to fill. */
export function withRowIndex(title: string, index: number): string {
  return title.replace(/%[%#$]|\$#/g, (placeholder) =>
    placeholder === '%%' ? placeholder : String(placeholder === '%$' ? index + 1 : index),
  );
}
