import { escapeInvisible, quote } from '@unflake/lib-text';
import { types } from 'node:util';
import type { ExpectedRow, Value } from '../data.ts';
import { cellOf, indexOf, type StoredRow } from '../diff/stored-row.ts';
import { matchesQuietly } from '../match/row.ts';
import { isRecord } from '../match/shape.ts';
import { itemType, matchesValue } from '../match/value.ts';
import type { Cell, ValueType } from '../values/cell.ts';
import { cut, showCell, showExpected, WIDTH } from './cells.ts';

type Texts = [string, string];

const CONTEXT = 10;
const PATH_WIDTH = 22;

const isCut = (text: string): boolean => /…|\[(Object|Array)]/.test(text);

/** For each listed column that does not match: what was expected, and what the row has. */
export function differences(expected: ExpectedRow, row: StoredRow): Map<string, Texts> {
  const found = new Map<string, Texts>();
  for (const [name, wanted] of Object.entries(expected)) {
    const cell = cellOf(row, name);
    if (!cell || matchesQuietly(row, name, wanted)) continue;
    const texts: Texts = [showExpected(wanted), showCell(cell)];
    const { type } = row.columns[indexOf(row, name)]!;
    found.set(name, (texts.some(isCut) && pinpoint(wanted, cell.value, type, '')) || texts);
  }
  return found;
}

/** An old and a new value. If the two would look alike, it shows the place where they differ. */
export function showChange(before: Cell, after: Cell, type: ValueType): Texts {
  const texts: Texts = [showCell(before), showCell(after)];
  const part = texts.some(isCut) ? pinpoint(before.value, after.value, type, '') : undefined;
  const shown = part ?? texts;
  // Values can be equal where what is stored is not, as with two long fractions in JSON.
  return shown[0] === shown[1]
    ? excerpts(String(before.identity), String(after.identity), WIDTH)
    : shown;
}

/** The first part that differs, after its path. Undefined if the usual form shows it as well. */
function pinpoint(a: unknown, b: unknown, type: ValueType, path: string): Texts | undefined {
  if ((Array.isArray(a) && Array.isArray(b)) || (isRecord(a) && isRecord(b))) {
    const [left, right] = [new Map(Object.entries(a)), new Map(Object.entries(b))];
    for (const key of new Set([...left.keys(), ...right.keys()])) {
      const [x, y] = [left.get(key), right.get(key)] as unknown[];
      const inner = itemType(type, y);
      if (!isSame(x, y, inner)) return pinpoint(x, y, inner, path + step(key, Array.isArray(a)));
    }
    return undefined;
  }
  const prefix = path && `${path.length > PATH_WIDTH ? `…${path.slice(1 - PATH_WIDTH)}` : path}: `;
  const width = WIDTH - prefix.length;
  const [x, y] = types.isUint8Array(a) && types.isUint8Array(b) ? [hexOf(a), hexOf(b)] : [a, b];
  if (typeof x === 'string' && typeof y === 'string' && !isEarly(x, y, width)) {
    return excerpts(x, y, width).map((text) => prefix + text) as Texts;
  }
  return prefix ? ([a, b].map((side) => prefix + cut(showPart(side), width)) as Texts) : undefined;
}

function isSame(a: unknown, b: unknown, type: ValueType): boolean {
  try {
    return a !== undefined && b !== undefined && matchesValue(a, b as Value, type);
  } catch {
    return false;
  }
}

function step(key: string, isIndex: boolean): string {
  if (isIndex) return `[${key}]`;
  return /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${quote(key, 20)}]`;
}

function showPart(part: unknown): string {
  if (part === undefined) return 'absent';
  return part === null ? 'null' : showExpected(part);
}

function hexOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex');
}

function sharedStart(a: string, b: string): number {
  let same = 0;
  while (same < a.length && a.charCodeAt(same) === b.charCodeAt(same)) same++;
  return /[\ud800-\udbff]/.test(a.charAt(same - 1)) ? same - 1 : same;
}

function isEarly(a: string, b: string, width: number): boolean {
  return quote(a.slice(0, sharedStart(a, b))).length <= Math.min(width / 2, 18);
}

function excerpts(a: string, b: string, width: number): Texts {
  const same = sharedStart(a, b);
  let start = Math.max(0, same - CONTEXT);
  while (escapeInvisible(a.slice(start, same)).length > CONTEXT) start++;
  const excerpt = (text: string): string =>
    cut(`${start > 0 ? '…' : ''}${escapeInvisible(text.slice(start, start + 2 * width))}`, width);
  return [excerpt(a), excerpt(b)];
}
