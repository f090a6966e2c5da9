import { escapeInvisible, quote, show, truncate } from '@unflake/lib-text';
import { types } from 'node:util';
import type { ExpectedRow } from '../data.ts';
import { cellOf, type StoredRow } from '../diff/stored-row.ts';
import { isAsymmetric } from '../match/shape.ts';
import type { Cell } from '../values/cell.ts';

const WIDTH = 40;
const CONTEXT = 10;

function showCell({ value, identity }: Cell): string {
  if (value === null) return identity === null ? 'NULL' : 'JSON null';
  return showValue(value);
}

function showValue(value: unknown): string {
  if (typeof value === 'string') return quote(value, WIDTH);
  if (!types.isUint8Array(value)) return show(value, WIDTH);
  const hex = Buffer.from(value.subarray(0, WIDTH / 2)).toString('hex');
  return `0x${hex}${value.length > WIDTH / 2 ? `… (${value.length} bytes)` : ''}`;
}

function showExpected(expected: unknown): string {
  if (expected === null) return 'NULL';
  if (isAsymmetric(expected)) return excerpt(describeMatcher(expected), 0);
  if (typeof expected === 'function') return excerpt(String(expected).replace(/\s+/g, ' '), 0);
  return showValue(expected);
}

function describeMatcher(matcher: object): string {
  const methods = matcher as Record<string, ((print: unknown) => unknown) | undefined>;
  for (const name of ['jasmineToString', 'toAsymmetricMatcher', 'toString']) {
    try {
      const text = methods[name]?.(show);
      if (typeof text === 'string' && text !== '[object Object]') return text;
    } catch {
      // The next method may do.
    }
  }
  return '[a matcher]';
}

function excerpt(text: string, start: number): string {
  return `${start > 0 ? '…' : ''}${escapeInvisible(truncate(text.slice(start), WIDTH))}`;
}

/** `old → new`. If the two would look alike, it shows the place where they differ. */
function showChange(before: Cell, after: Cell): string {
  const [was, is] = [showCell(before), showCell(after)];
  if (was.split('…')[0] !== is.split('…')[0]) return `${was} → ${is}`;
  const [a, b] = fullTexts(before, after);
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const start = Math.max(0, same - CONTEXT);
  return `${excerpt(a, start)} → ${excerpt(b, start)}`;
}

function fullTexts(before: Cell, after: Cell): [string, string] {
  const [a, b] = [before, after].map(({ value }) => {
    if (Buffer.isBuffer(value)) return value.toString('hex');
    if (typeof value === 'string') return value;
    return JSON.stringify(value, (_, item: unknown) =>
      typeof item === 'bigint' ? `${item}` : item,
    );
  }) as [string, string];
  return a === b ? [String(before.identity), String(after.identity)] : [a, b];
}

export function rowCells({ columns, cells }: StoredRow): Map<string, string> {
  return new Map(columns.map(({ name }, index) => [name, showCell(cells[index]!)]));
}

export function updateCells(
  before: StoredRow,
  after: StoredRow,
  changed: readonly string[],
): Map<string, string> {
  const cells = rowCells(after);
  for (const name of changed) {
    cells.set(name, showChange(cellOf(before, name)!, cellOf(after, name)!));
  }
  return cells;
}

export function expectedCells(expected: ExpectedRow): Map<string, string> {
  return new Map(Object.entries(expected).map(([name, value]) => [name, showExpected(value)]));
}
