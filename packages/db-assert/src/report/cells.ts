import { escapeInvisible, quote, show } from '@unflake/lib-text';
import { types } from 'node:util';
import type { ExpectedRow } from '../data.ts';
import { cellAt, type StoredRow } from '../diff/stored-row.ts';
import { isAsymmetric } from '../match/shape.ts';
import type { Cell } from '../values/cell.ts';

/** Two cells of this width, an arrow and a label fill a line. */
export const WIDTH = 46;
const ROOM_FOR_COUNT = 18;

/** Cuts off text that is already escaped. */
export function cut(text: string, width: number = WIDTH): string {
  if (text.length <= width) return text;
  return `${text.slice(0, width - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

export function showCell({ value, identity }: Cell): string {
  if (value === null) return identity === null ? 'NULL' : 'JSON null';
  return showValue(value);
}

function showValue(value: unknown): string {
  if (typeof value === 'string') {
    return cut(quote(value, value.length <= WIDTH - 2 ? WIDTH : WIDTH - ROOM_FOR_COUNT));
  }
  if (!types.isUint8Array(value)) return cut(show(value));
  const shown = value.length <= 20 ? value.length : 12;
  const hex = Buffer.from(value.subarray(0, shown)).toString('hex');
  return `0x${hex}${value.length > shown ? `… (${value.length} bytes)` : ''}`;
}

export function showExpected(expected: unknown): string {
  if (expected === null) return 'NULL';
  if (isAsymmetric(expected)) return cut(escapeInvisible(describeMatcher(expected)));
  if (typeof expected !== 'function') return showValue(expected);
  return cut(escapeInvisible(String(expected).replace(/\s+/g, ' ')));
}

function describeMatcher(matcher: object): string {
  const methods = matcher as Record<string, ((print: unknown) => unknown) | undefined>;
  for (const name of ['jasmineToString', 'toAsymmetricMatcher', 'toString']) {
    try {
      const text = methods[name]?.(show);
      if (typeof text === 'string' && text !== '[object Object]') return text;
    } catch {
      // The object's next method may give a description.
    }
  }
  return '[a matcher]';
}

export function rowCells(row: StoredRow): Map<string, string> {
  return new Map(row.columns.map(({ name }, index) => [name, showCell(cellAt(row, index))]));
}

export function expectedCells(expected: ExpectedRow): Map<string, string> {
  return new Map(Object.entries(expected).map(([name, value]) => [name, showExpected(value)]));
}
