/** Indented lines to follow a heading. `total` counts the entries that were left out, too. */
export function list(entries: readonly string[], total: number = entries.length): string {
  const rest = total > entries.length ? [`… and ${total - entries.length} more`] : [];
  return [...entries, ...rest].map((entry) => `\n${entry}`.replace(/\n/g, '\n  ')).join('');
}
