import type { ExpectedRow } from '../data.ts';
import type { Column, Condition } from '../dialects/dialect.ts';
import { cellAt, cellOf, indexOf, type StoredRow } from '../diff/stored-row.ts';
import { matchesCell } from './value.ts';

/** Undefined if the row has no such column. */
function matchesColumn(row: StoredRow, name: string, expected: unknown): boolean | undefined {
  const index = indexOf(row, name);
  if (index < 0) return undefined;
  return matchesCell(expected, cellAt(row, index).value, row.columns[index]!.type);
}

export function matchesRow(expected: ExpectedRow, row: StoredRow): boolean {
  return Object.keys(expected).every((name) => matchesColumn(row, name, expected[name]));
}

/** A scope's test on a column that the action added or dropped is skipped. */
export function isInScope(scope: ExpectedRow, row: StoredRow): boolean {
  return Object.entries(scope).every(([name, value]) => matchesColumn(row, name, value) ?? true);
}

/**
 * Higher for a row that is more like the expected one: 1 for each column that matches, and up to a
 * half for text that starts and ends the same.
 */
export function likeness(expected: ExpectedRow, row: StoredRow): number {
  let score = 0;
  for (const [name, wanted] of Object.entries(expected)) {
    const value = cellOf(row, name)?.value;
    if (matchesQuietly(row, name, wanted)) score += 1;
    else if (typeof wanted === 'string' && typeof value === 'string') {
      score += sharedEnds(wanted.toLowerCase(), value.toLowerCase()) / 2;
    }
  }
  return score;
}

// A predicate may rely on the columns before it having matched, which here they need not have.
export function matchesQuietly(row: StoredRow, name: string, expected: unknown): boolean {
  try {
    return matchesColumn(row, name, expected) ?? false;
  } catch {
    return false;
  }
}

function sharedEnds(a: string, b: string): number {
  const shortest = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shortest && a[start] === b[start]) start++;
  while (start + end < shortest && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return (start + end) / Math.max(a.length, b.length);
}

/** The parts of an expected row that a server can test without losing a row that would match. */
export function conditionsOf(expected: ExpectedRow, columns: readonly Column[]): Condition[] {
  return Object.entries(expected).flatMap(([column, value]): Condition[] => {
    const kind = columns.find(({ name }) => name === column)?.type.kind;
    const isDigits = typeof value === 'string' && /^-?\d+$/.test(value);
    if (
      kind === 'integer' &&
      (Number.isSafeInteger(value) || typeof value === 'bigint' || isDigits)
    ) {
      const integer = BigInt(value as number | bigint | string);
      return BigInt.asIntN(64, integer) === integer ? [{ column, values: [integer] }] : [];
    }
    // Only ASCII text is sent, since the server's encoding may lack other characters.
    const isAscii = typeof value === 'string' && /^[ -~]*$/.test(value);
    return isAscii && (kind === 'text' || kind === 'uuid') ? [{ column, values: [value] }] : [];
  });
}
