import type { Catalogue, ScanOutcome } from '../dialects/dialect.ts';
import { DIALECTS } from '../dialects/index.ts';
import { ChunkStore } from '../diff/chunk-store.ts';
import { withAlterations, type TableDiff } from '../diff/table-diff.ts';
import { DatabaseReadError } from '../errors.ts';
import { checkReadable, checkRowSecurity } from './access.ts';
import { chunkCollector, type Chunk, type ChunkChanges } from './chunks.ts';
import { joinByLabel, partitionMoves } from './family.ts';
import type { NamedTable } from './names.ts';
import { Narrowing } from './narrowing.ts';
import type { View } from './reader.ts';
import { compareTable, layoutOf } from './table-comparison.ts';
import type { WatchList } from './watch-list.ts';

interface TableCopy {
  table: NamedTable;
  chunks: Chunk[];
}

/** One read of the watched tables, in one state of the database. Each map is keyed by a table's `sql`. */
interface Look {
  catalogue: Catalogue<NamedTable>;
  chunks: Map<string, ChunkChanges>;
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
  catalogue: NamedTable[] = [];
  private latest: Catalogue<NamedTable> | undefined;
  private readonly tables = new Map<string, TableCopy>();
  private readonly notes = new Map<string, Set<string>>();

  /** @param narrowings is shared by copies that are compared, so that they cover the same rows */
  constructor(
    private readonly watchList: WatchList,
    private readonly narrowings: Map<string, Narrowing | undefined>,
  ) {}

  get isEmpty(): boolean {
    return this.tables.size === 0;
  }

  /** @param check throws if the user's names do not fit the catalogue */
  async take(
    view: View,
    store: ChunkStore,
    check?: (catalogue: NamedTable[]) => Promise<void>,
  ): Promise<void> {
    const { catalogue, chunks } = await this.look(view, store, async (tables) => {
      await check?.(tables);
      for (const table of this.watched(tables)) {
        if (this.narrowings.has(table.sql) || table.unreadable) continue;
        const { scopes } = this.watchList.rulesFor(table)!;
        this.narrowings.set(table.sql, await Narrowing.of(view.session, table, scopes));
      }
    });
    this.catalogue = catalogue.tables;
    for (const table of this.watched(catalogue.tables)) {
      this.tables.set(table.sql, { table, chunks: chunks.get(table.sql)!.fresh });
    }
  }

  /** @param isFinal no expectation will be checked, so updated rows need not be kept in raw form too */
  async compare(view: View, isFinal: boolean = false): Promise<Comparison> {
    for (;;) {
      const store = new ChunkStore();
      try {
        const look = await this.look(view, store);
        const diffs = this.diffsOf(look, isFinal);
        if (diffs) return { diffs: joinByLabel(diffs), catalogue: look.catalogue.tables };
      } finally {
        store.release();
      }
    }
  }

  private watched(tables: readonly NamedTable[]): NamedTable[] {
    return tables.filter((table) => this.watchList.rulesFor(table));
  }

  /** Undefined if rows have left a narrowed scope, and another read must find out where they went. */
  private diffsOf({ catalogue, chunks }: Look, isFinal: boolean): TableDiff[] | undefined {
    const current = new Map(this.watched(catalogue.tables).map((table) => [table.sql, table]));
    const diffs: TableDiff[] = [];
    let isComplete = true;
    for (const id of new Set([...this.tables.keys(), ...current.keys()])) {
      const [copy, table] = [this.tables.get(id), current.get(id)];
      if (!table && this.isNowAPartition(id, catalogue.tables)) continue;
      const rules = this.watchList.rulesFor(copy?.table ?? table!)!;
      const { gone = [], fresh = [] } = chunks.get(id) ?? {};
      const changes = {
        gone: table && this.knownChunks(table) ? gone : (copy?.chunks ?? []),
        fresh,
      };
      let diff = compareTable(copy?.table, table, changes, rules, isFinal);
      if (table && diff && this.narrowings.get(id)?.follow(diff.deleted, diff.key))
        isComplete = false;
      const moves = table?.family?.hasPartitions
        ? partitionMoves(table, this.catalogue, catalogue.tables)
        : [];
      if (moves.length > 0) diff = withAlterations(diff, rules.label, moves);
      if (diff) diffs.push(diff);
    }
    return isComplete ? diffs : undefined;
  }

  /** Such a table is not gone: its rows now count as those of a watched parent. */
  private isNowAPartition(id: string, tables: readonly NamedTable[]): boolean {
    const table = tables.find(({ sql }) => sql === id);
    return table?.family?.isPartition === true && this.watched(table.ancestors).length > 0;
  }

  private knownChunks(table: NamedTable): Chunk[] | undefined {
    const copy = this.tables.get(table.sql);
    return copy && layoutOf(copy.table) === layoutOf(table) ? copy.chunks : undefined;
  }

  /**
   * The catalogue and the rows come from different statements. So it starts again if a watched table
   * was created, altered or dropped between the two.
   * @param prepare runs before the rows are read. Only the first read has it, and needs no such check.
   */
  private async look(
    view: View,
    store: ChunkStore,
    prepare?: (tables: NamedTable[]) => Promise<void>,
  ): Promise<Look> {
    const { watchList } = this;
    const readCatalogue = (): Promise<Catalogue<NamedTable>> =>
      view.catalogue(watchList.names(), (table) => watchList.rulesFor(table) !== undefined);
    const outlineOf = ({ tables }: Catalogue<NamedTable>): string =>
      JSON.stringify(
        this.watched(tables).map((table) => [table.sql, layoutOf(table), table.unreadable]),
      );
    const mayReuse = !DIALECTS[view.session.engine].needsFreshCatalogue;
    let catalogue = (mayReuse && this.latest) || (await readCatalogue());
    for (;;) {
      const used = catalogue;
      try {
        await prepare?.(used.tables);
        const { outcome, chunks } = await this.scan(view, used, store);
        if (outcome === 'again') continue;
        if (outcome !== 'current' && !prepare) catalogue = await readCatalogue();
        if (catalogue === used || outlineOf(catalogue) === outlineOf(used)) {
          this.latest = catalogue;
          return { catalogue, chunks };
        }
      } catch (error) {
        if (!(error instanceof DatabaseReadError)) throw error;
        catalogue = await readCatalogue().catch(() => used);
        if (outlineOf(catalogue) === outlineOf(used)) throw error;
      }
    }
  }

  private async scan(
    { session }: View,
    catalogue: Catalogue<NamedTable>,
    store: ChunkStore,
  ): Promise<{ outcome: ScanOutcome; chunks: Look['chunks'] }> {
    const { watchList } = this;
    const apart = watchList.partitionsApart(catalogue.tables);
    const requests = this.watched(catalogue.tables).map((table) => {
      checkReadable(table);
      checkRowSecurity(table, watchList.selection.rowSecurity);
      const notes = this.notes.get(table.sql) ?? new Set();
      this.notes.set(table.sql, notes);
      const key = watchList.rulesFor(table)!.key ?? table.primaryKey;
      const filter = this.narrowings.get(table.sql)?.filterFor(table, key);
      const collector = chunkCollector(table, this.knownChunks(table) ?? [], store);
      return { table, notes, filter, without: apart.get(table) ?? [], ...collector };
    });
    const outcome = await catalogue.scan(session, requests);
    return { outcome, chunks: new Map(requests.map(({ table, finish }) => [table.sql, finish()])) };
  }
}
