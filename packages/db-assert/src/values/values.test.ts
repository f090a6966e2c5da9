import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textCell } from './cell.ts';
import { readJson } from './json.ts';
import { canonicalNumber, plainDecimal, shortestFloat32 } from './numbers.ts';
import { hasZone, normaliseTime } from './time.ts';

test('JSON is read as JSON.parse reads it, whatever its spacing', () => {
  const property = fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
    const text = JSON.stringify(value);
    const json = readJson(text)!;
    const lossy = (_: string, item: unknown) => (typeof item === 'bigint' ? Number(item) : item);
    expect(JSON.stringify(json.value, lossy)).toBe(text);
    expect(readJson(JSON.stringify(value, null, 2))!.identity).toBe(json.identity);
  });
  fc.assert(property, { seed: 4 });
});

test.each([
  ['{"a":1,"b":2}', '{"b":2,"a":1}', true],
  ['{"a":1,"a":2}', '{"a":2}', true],
  ['[100, "é"]', '[1.0e2, "\\u00e9"]', true],
  ['[1,2]', '[2,1]', false],
  ['[[],1]', '[[1]]', false],
  ['{"a":1}', '{"b":1}', false],
  ['{}', '[]', false],
  ['1', '"1"', false],
  ['1', '-1', false],
  ['true', 'false', false],
  ['0.10000000000000000001', '0.1', false],
  ['{"__proto__":1}', '{}', false],
])('the JSON %s and %s are the same: %s', (a, b, same) => {
  expect(readJson(a)!.identity === readJson(b)!.identity).toBe(same);
});

test('invalid JSON stays text, and differs from the JSON string of that text', () => {
  expect(textCell('abc', 'json').value).toBe('abc');
  expect(textCell('abc', 'json').identity).not.toBe(textCell('"abc"', 'json').identity);
});

test('each exact number has one spelling', () => {
  expect(['1.50', '+01.5', '15e-1', '.15E1'].map(canonicalNumber)).toEqual(Array(4).fill('15e-1'));
  expect(['0', '-0.00', '0e9'].map(canonicalNumber)).toEqual(Array(3).fill('0e0'));
  expect(['', '.', '1x', 'x1', 'NaN'].map(canonicalNumber)).toEqual(Array(5).fill(undefined));
});

test.each([
  ['1.5', 2, '1.50'],
  ['0', 2, '0.00'],
  ['-1.234', 2, '-1.234'],
  ['1e-7', 0, '0.0000001'],
  ['1e+21', 0, '1000000000000000000000'],
  ['Infinity', 2, 'Infinity'],
])('%s with a scale of %d is %s', (text, scale, plain) => {
  expect(plainDecimal(text, scale)).toBe(plain);
});

test('a 32-bit float keeps its value in the fewest digits', () => {
  expect(shortestFloat32(Math.fround(0.1))).toBe(0.1);
  const property = fc.property(fc.float(), (float) =>
    Object.is(Math.fround(shortestFloat32(float)), float),
  );
  fc.assert(property, { seed: 4 });
});

test.each([
  ['2024-01-31T09:30:00.120000', '2024-01-31 09:30:00.12', false],
  ['2024-01-31 09:30', '2024-01-31 09:30:00', false],
  ['2024-01-31 23:30:00.000001-05', '2024-02-01 04:30:00.000001Z', true],
  ['1890-01-01 05:41:16+05:41:16', '1890-01-01 00:00:00Z', true],
  ['2024-01-31T09:30:10.000Z', '2024-01-31 09:30:10Z', true],
  ['2024-13-31 09:30:10Z', '2024-13-31 09:30:10Z', true],
  ['10:00:00.000', '10:00:00', undefined],
  ['infinity', 'infinity', undefined],
])('the time %s is spelt %s', (text, normal, zoned) => {
  expect([normaliseTime(text), hasZone(text)]).toEqual([normal, zoned]);
});
