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
