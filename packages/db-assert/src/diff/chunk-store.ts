import { escapeInvisible, quote, withCause } from '@unflake/lib-text';
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseReadError } from '../errors.ts';
import { slicesOf, type Text } from './slices.ts';

export type LoadChunk = () => string;

const KEPT_IN_MEMORY = 4_000_000;

/**
 * Keeps text, in memory while there is little and then in a file. The file has no name from the
 * start, so not even a crash leaves the user's data behind. Writes block on purpose: the driver
 * then cannot take rows from the server faster than we can store them.
 */
export class ChunkStore {
  private texts: string[] = [];
  private inMemory = 0;
  private file: number | undefined;
  private fileSize = 0;
  private isReleased = false;

  constructor(private readonly memoryLimit: number = KEPT_IN_MEMORY) {}

  add(text: Text, encoding: BufferEncoding = 'utf8'): LoadChunk {
    this.checkOpen();
    const parts = [text].flat();
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    if (this.inMemory + length > this.memoryLimit)
      return explained(() => this.write(text, encoding));
    this.inMemory += length;
    const index = this.texts.push(parts.join('')) - 1;
    return () => {
      this.checkOpen();
      return this.texts[index]!;
    };
  }

  release(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
    this.texts = [];
    this.isReleased = true;
  }

  private write(text: Text, encoding: BufferEncoding): LoadChunk {
    this.file ??= openNamelessFile();
    const start = this.fileSize;
    for (const slice of slicesOf(text)) {
      const length = Buffer.byteLength(slice, encoding);
      if (writeSync(this.file, slice, this.fileSize, encoding) !== length) {
        throw new Error('the disk is full');
      }
      this.fileSize += length;
    }
    return this.loader(start, this.fileSize - start, encoding);
  }

  // A method of its own, so that the closure cannot keep the text alive.
  private loader(position: number, length: number, encoding: BufferEncoding): LoadChunk {
    return () => {
      this.checkOpen();
      const bytes = Buffer.alloc(length);
      explained(() => readSync(this.file!, bytes, 0, length, position));
      return bytes.toString(encoding);
    };
  }

  private checkOpen(): void {
    if (this.isReleased) throw new Error('The snapshot has been released.');
  }
}

function explained<T>(useFile: () => T): T {
  try {
    return useFile();
  } catch (cause) {
    const message =
      `Could not keep the snapshot in the temporary folder ${quote(tmpdir(), 400)}: ` +
      `${escapeInvisible((cause as Error).message)}. Set TMPDIR to a folder with room, or watch ` +
      'less with "tables" or "where".';
    throw withCause(new DatabaseReadError(message), cause);
  }
}

function openNamelessFile(): number {
  const path = join(tmpdir(), `unflake-snapshot-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}
