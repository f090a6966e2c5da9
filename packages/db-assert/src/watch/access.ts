import { escapeInvisible, quote } from '@unflake/lib-text';
import { DatabaseReadError } from '../errors.ts';
import type { RowSecurity } from '../options.ts';
import type { NamedTable } from './names.ts';

const warned = new Set<string>();

export function checkReadable({ unreadable, names }: NamedTable): void {
  if (unreadable === undefined) return;
  throw new DatabaseReadError(
    `The table ${quote(names[0]!)} cannot be read: ${escapeInvisible(unreadable)}. ` +
      'If it does not matter, leave it out with "ignore" or "tables".',
  );
}

/** Some tests read as a restricted account on purpose, so by default this only warns. */
export function checkRowSecurity(
  { rowSecurity: table, names }: NamedTable,
  choice: RowSecurity,
): void {
  if (table === undefined || choice === 'visible') return;
  const message =
    `Row security may hide rows of ${quote(names[0]!)} from this account, and db-assert cannot ` +
    `see those. Use an account with BYPASSRLS or, to judge only the visible rows, set rowSecurity: 'visible'.`;
  if (choice === 'refuse') throw new DatabaseReadError(message);
  if (warned.has(table)) return;
  warned.add(table);
  process.emitWarning(message, { code: 'UNFLAKE_ROW_SECURITY' });
}
