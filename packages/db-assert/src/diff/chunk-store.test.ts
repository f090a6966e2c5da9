import { mkdtempSync, readdirSync, rmdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { ChunkStore } from './chunk-store.ts';

afterEach(() => vi.unstubAllEnvs());

test('text comes back from memory and from the file, which has no name, until it is released', () => {
  const folder = mkdtempSync(join(tmpdir(), 'db-assert-'));
  vi.stubEnv('TMPDIR', folder);
  const store = new ChunkStore(3);
  const texts = ['ab', 'é😀\0', 'c', '\xff\xfe'];
  const loads = texts.map((text) => store.add(text));
  expect(loads.map((load) => load())).toEqual(texts);
  expect(readdirSync(folder)).toEqual([]);
  rmdirSync(folder);

  store.release();
  store.release();
  for (const use of [...loads, () => store.add('')]) expect(use).toThrow('released');
});

test('it needs a file only beyond its limit', () => {
  vi.stubEnv('TMPDIR', join(tmpdir(), 'db-assert-no-such-folder'));
  const store = new ChunkStore(3);
  store.add('ab');
  store.add('c');
  expect(() => store.add('d')).toThrow('ENOENT');
});
