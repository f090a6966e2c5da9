import { expect, test, vi } from 'vitest';
import { row } from '../../test/rows.ts';
import { textCell } from '../values/cell.ts';
import { cellAt, cellOf, differsAt, identityOf, toRow, type StoredRow } from './stored-row.ts';

/** Two versions of a row of one JSON column, and a spy on its decoding. */
function versions(before: string, after: string) {
  const decode = vi.fn((raw: string) => textCell(raw, 'json'));
  const columns = [{ name: 'doc', type: { kind: 'json' as const }, definition: 'json', decode }];
  const [was, is] = [before, after].map((raw): StoredRow => ({ columns, raw: [raw] }));
  return { was: was!, is: is!, decode };
}

test('a cell is found by name, and decoded once', () => {
  const { was, decode } = versions('1', '1');
  expect([cellAt(was, 0).value, cellOf(was, 'doc')!.value]).toEqual([1, 1]);
  expect(decode).toHaveBeenCalledOnce();
  expect(cellOf(was, 'other')).toBeUndefined();
});

test('an identity covers the named columns, or else all of them', () => {
  const [a, b] = [row({ id: 1, name: 'a' }), row({ id: 1, name: 'b' })];
  expect(identityOf(a, ['id'])).toBe(identityOf(b, ['id']));
  expect(identityOf(a)).not.toBe(identityOf(b));
});

test('values differ, not their spellings, and equal text is not decoded', () => {
  const differs = ({ was, is }: ReturnType<typeof versions>) => differsAt(was, is, 0);
  expect(differs(versions('[1]', '[2]'))).toBe(true);
  expect(differs(versions('[1]', '[ 1 ]'))).toBe(false);
  const same = versions('[1]', '[1]');
  expect(differs(same)).toBe(false);
  expect(same.decode).not.toHaveBeenCalled();
});

test("a row reuses an earlier version's plain values, but shares no object with it", () => {
  const after = ({ was, is }: ReturnType<typeof versions>) => {
    const earlier = toRow(was);
    return [earlier.doc, toRow(is, { stored: was, row: earlier }).doc];
  };
  const plain = versions('1', '1');
  expect(after(plain)).toEqual([1, 1]);
  expect(plain.decode).toHaveBeenCalledOnce();
  expect(after(versions('1', '2'))).toEqual([1, 2]);
  const [first, second] = after(versions('[1]', '[1]'));
  expect(second).toEqual(first);
  expect(second).not.toBe(first);
});

test('a version with other columns lends nothing', () => {
  const stored = row({ name: '1', n: 2 });
  expect(toRow(row({ n: 1, name: '2' }), { stored, row: toRow(stored) })).toEqual({
    n: 1,
    name: '2',
  });
});

test('a column named __proto__ is an ordinary member', () => {
  const result = toRow(row({ ['__proto__']: 'a' }));
  expect(Object.getOwnPropertyDescriptor(result, '__proto__')).toEqual({
    value: 'a',
    enumerable: true,
    writable: true,
    configurable: true,
  });
});
