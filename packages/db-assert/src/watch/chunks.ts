import { createHash } from 'node:crypto';
import type { RawRow, ScanSink, Table } from '../dialects/dialect.ts';
import { append } from '../diff/cancel.ts';
import type { ChunkStore, LoadChunk } from '../diff/chunk-store.ts';
import { Chunker } from '../diff/chunker.ts';
import { slicesOf, type Text } from '../diff/slices.ts';

/** Some of a table's rows, as text. */
export interface Chunk {
  fingerprint: string;
  load: LoadChunk;
}

export interface ChunkChanges {
  /** The known chunks that the table no longer has. */
  gone: Chunk[];
  fresh: Chunk[];
}

/** Takes a table's text as it is read, and stores the chunks that are not known yet. */
export function chunkCollector(
  { encoding }: Table,
  known: readonly Chunk[],
  store: ChunkStore,
): { sink: ScanSink; finish: () => ChunkChanges } {
  const unmet = new Map<string, Chunk[]>();
  for (const chunk of known) append(unmet, chunk.fingerprint, chunk);
  const fresh: Chunk[] = [];
  const onChunk = (fingerprint: string, text: Text): void => {
    if (!unmet.get(fingerprint)?.pop())
      fresh.push({ fingerprint, load: store.add(text, encoding) });
  };
  const onText = (text: Text): void => {
    const hash = createHash('sha256');
    for (const slice of slicesOf(text)) hash.update(slice, encoding);
    onChunk(hash.digest('base64'), text);
  };
  const chunker = new Chunker(onText);
  return {
    sink: {
      known: [...unmet.keys()],
      piece: (text) => chunker.add(text),
      alone: onText,
      chunk: onChunk,
    },
    finish() {
      chunker.flush();
      return { gone: [...unmet.values()].flat(), fresh };
    },
  };
}

export function batches(table: Table, chunks: readonly Chunk[]): (() => RawRow[])[] {
  return chunks.map((chunk) => () => table.parse(chunk.load()));
}
