import { fstatSync, mkdtempSync, openSync, readdirSync, rmdirSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { ChunkStore } from './chunk-store.ts';

vi.mock('node:fs', { spy: true });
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

test('releasing it closes the file', () => {
  const store = new ChunkStore(0);
  store.add('a');
  const file = vi.mocked(openSync).mock.results.at(-1)!.value as number;
  expect(fstatSync(file).size).toBe(1);
  store.release();
  expect(() => fstatSync(file)).toThrow('EBADF');
});

test('a write that the disk cuts short is an error, not a shorter snapshot', () => {
  const store = new ChunkStore(0);
  vi.mocked(writeSync).mockReturnValueOnce(1);
  expect(() => store.add('ab')).toThrow(`in the temporary folder "${tmpdir()}": the disk is full.`);
  store.release();
});

test('parts are joined, and bytes stay bytes, in memory and in the file', () => {
  for (const store of [new ChunkStore(), new ChunkStore(0)]) {
    expect(store.add(['a\xff', 'b'], 'latin1')()).toBe('a\xffb');
    store.release();
  }
});

test('a failure of the file is a DatabaseReadError that says what to do', () => {
  vi.stubEnv('TMPDIR', join(tmpdir(), 'db-assert-no-such-folder'));
  expect(() => new ChunkStore(0).add('a')).toThrow(
    expect.objectContaining({
      name: 'DatabaseReadError',
      message: expect.stringMatching(/Set TMPDIR to a folder with room, or watch less/),
      cause: expect.objectContaining({ code: 'ENOENT' }),
    }),
  );
});
