import { createHash } from 'node:crypto';
import type { UpdatedRow } from '../data.ts';
import type { RawRow, Table } from '../dialects/dialect.ts';
import type { Session } from '../dialects/session.ts';
import { append } from '../diff/cancel.ts';
import { changedRows } from '../diff/changed-rows.ts';
import { ChunkStore, type LoadChunk } from '../diff/chunk-store.ts';
import { Chunker } from '../diff/chunker.ts';
import { slicesOf, type Text } from '../diff/slices.ts';
import type { StoredRow } from '../diff/stored-row.ts';
import {
  diffTable,
  toUpdatedRow,
  updateFinder,
  type TableDiff,
  type Update,
} from '../diff/table-diff.ts';
import { DatabaseReadError } from '../errors.ts';
import { checkReadable, checkRowSecurity } from './access.ts';
import { joinByLabel } from './family.ts';
import type { NamedTable } from './names.ts';
import type { View } from './reader.ts';
import type { WatchList } from './watch-list.ts';

interface Chunk {
  fingerprint: string;
  load: LoadChunk;
}

interface TableCopy {
  table: NamedTable;
  chunks: Chunk[];
}

export interface Comparison {
  diffs: TableDiff[];
  catalogue: NamedTable[];
}

/**
 * The watched tables at one time, as fingerprinted chunks of text. A comparison parses only the
 * chunks whose fingerprint it does not meet again.
 */
export class Copy {
  private constructor(
    private readonly watchList: WatchList,
    readonly catalogue: NamedTable[],
    private readonly tables: Map<string, TableCopy>,
  ) {}

  static take(
    view: View,
    watchList: WatchList,
    store: ChunkStore,
    check?: (catalogue: NamedTable[]) => Promise<void>,
  ): Promise<Copy> {
    return withCatalogue(view, watchList, async (catalogue) => {
      await check?.(catalogue);
      const scan = scanner(view.session, watchList, catalogue);
      const tables = new Map<string, TableCopy>();
      for (const table of catalogue.filter((each) => watchList.rulesFor(each))) {
        const { fresh } = await scan(table, [], store);
        tables.set(table.sql, { table, chunks: fresh });
      }
      return new Copy(watchList, catalogue, tables);
    });
  }

  get isEmpty(): boolean {
    return this.tables.size === 0;
  }

  /** @param isFinal nothing will judge the diffs, so updated rows need not be kept in raw form too */
  compare(view: View, isFinal: boolean = false): Promise<Comparison> {
    return withCatalogue(view, this.watchList, async (catalogue) => {
      const watched = catalogue.filter((table) => this.watchList.rulesFor(table));
      const current = new Map(watched.map((table) => [table.sql, table]));
      const scan = scanner(view.session, this.watchList, catalogue);
      const diffs: TableDiff[] = [];
      for (const id of new Set([...this.tables.keys(), ...current.keys()])) {
        const diff = await this.compareTable(scan, this.tables.get(id), current.get(id), isFinal);
        if (diff) diffs.push(diff);
      }
      return { diffs: joinByLabel(diffs), catalogue };
    });
  }

  private async compareTable(
    scan: Scan,
    copy: TableCopy | undefined,
    table: NamedTable | undefined,
    isFinal: boolean,
  ): Promise<TableDiff | undefined> {
    const rules = this.watchList.rulesFor(copy?.table ?? table!)!;
    const store = new ChunkStore();
    try {
      // The same text means the same rows only under the same columns.
      if (copy && table && layoutOf(copy.table) === layoutOf(table)) {
        const { gone, fresh } = await scan(table, copy.chunks, store);
        const byPrimaryKey =
          !rules.key && String(copy.table.primaryKey) === String(table.primaryKey);
        const toUpdate = updateFinder(
          table.columns.map(({ name }) => name),
          rules,
        );
        const updated: Update[] = [];
        const finished: UpdatedRow[] = [];
        const onPair = (before: StoredRow, after: StoredRow): void => {
          const update = toUpdate(before, after);
          if (update && isFinal) finished.push(toUpdatedRow(update));
          else if (update) updated.push(update);
        };
        const rest = changedRows(
          table,
          batches(table, gone),
          batches(table, fresh),
          byPrimaryKey ? onPair : undefined,
        );
        return diffTable(copy.table, table, { ...rest, updated, finished }, rules);
      }
      const removed = copy ? allRows(copy.table, copy.chunks) : [];
      const added = table ? allRows(table, (await scan(table, [], store)).fresh) : [];
      return diffTable(copy?.table, table, { removed, added }, rules);
    } finally {
      store.release();
    }
  }
}

/** Starts again if a table was dropped or altered between the catalogue and its own read. */
async function withCatalogue<T>(
  view: View,
  watchList: WatchList,
  work: (catalogue: NamedTable[]) => Promise<T>,
): Promise<T> {
  const outline = (tables: Table[]): string => tables.map((t) => t.sql + layoutOf(t)).join();
  for (let catalogue = await view.catalogue(watchList.names()); ;) {
    try {
      return await work(catalogue);
    } catch (error) {
      if (!(error instanceof DatabaseReadError)) throw error;
      const latest = await view.catalogue(watchList.names()).catch(() => catalogue);
      if (outline(latest) === outline(catalogue)) throw error;
      catalogue = latest;
    }
  }
}

function layoutOf({ columns }: Table): string {
  return JSON.stringify(columns.map(({ name, type, definition }) => [name, type.kind, definition]));
}

/** @returns the known chunks that the table no longer has, and its new ones */
type Scan = (
  table: NamedTable,
  known: readonly Chunk[],
  store: ChunkStore,
) => Promise<{ gone: Chunk[]; fresh: Chunk[] }>;

function scanner(session: Session, watchList: WatchList, catalogue: NamedTable[]): Scan {
  const apart = watchList.partitionsApart(catalogue);
  return (table, known, store) => {
    checkReadable(table);
    checkRowSecurity(table, watchList.selection.rowSecurity);
    return scanChunks(session, table, apart.get(table) ?? [], known, store);
  };
}

async function scanChunks(
  session: Session,
  table: NamedTable,
  without: number[],
  known: readonly Chunk[],
  store: ChunkStore,
): ReturnType<Scan> {
  const { encoding } = table;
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
  await table.scan(session, {
    known: [...unmet.keys()],
    without,
    piece: (text) => chunker.add(text),
    alone: onText,
    chunk: onChunk,
  });
  chunker.flush();
  return { gone: [...unmet.values()].flat(), fresh };
}

function batches(table: Table, chunks: Chunk[]): (() => RawRow[])[] {
  return chunks.map((chunk) => () => table.parse(chunk.load()));
}

function allRows(table: Table, chunks: Chunk[]): StoredRow[] {
  return batches(table, chunks).flatMap((batch) =>
    batch().map((raw) => ({ columns: table.columns, raw })),
  );
}
