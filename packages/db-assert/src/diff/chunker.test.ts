import { expect, test } from 'vitest';
import { Chunker } from './chunker.ts';

function chunksOf(pieces: string[]) {
  const chunks: string[] = [];
  const chunker = new Chunker((text) => chunks.push(text));
  for (const piece of pieces) chunker.add(piece);
  chunker.flush();
  return chunks;
}

const rows = Array.from({ length: 50_000 }, (_, id) => `${id},User ${id};`);

test('every piece comes out, in order, and nothing else', () => {
  expect(chunksOf(rows).join('') === rows.join('')).toBe(true);
  expect(chunksOf([])).toEqual([]);
});

test('an insert disturbs only the chunk that it falls in', () => {
  const before = new Set(chunksOf(rows));
  expect(before.size).toBeGreaterThan(10);
  expect(before.size).toBeLessThan(100);
  expect(chunksOf(['new;', ...rows]).filter((chunk) => !before.has(chunk))).toHaveLength(1);
});

test('a chunk is bounded even if no piece ends one', () => {
  const lengths = chunksOf(Array(600_000).fill('x')).map((chunk) => chunk.length);
  expect(Math.max(...lengths)).toBe(2 ** 18);
});

test('a huge piece is a chunk by itself', () => {
  const huge = 'x'.repeat(2 ** 18);
  expect(chunksOf(['a', 'b', huge, 'c']).map(({ length }) => length)).toEqual([2, huge.length, 1]);
});

test('only the start of a piece decides whether it ends a chunk', () => {
  const lengthsWith = (ending: string) =>
    chunksOf(rows.slice(0, 5000).map((row) => row.padEnd(128) + ending)).map(
      ({ length }) => length,
    );
  expect(lengthsWith('a')).toEqual(lengthsWith('b'));
});
