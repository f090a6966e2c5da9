import type { Changes } from '../data.ts';
import { DIALECTS } from '../dialects/index.ts';
import { ChunkStore } from '../diff/chunk-store.ts';
import { tablesWithMore, toChanges, type TableDiff } from '../diff/table-diff.ts';
import { UsageError } from '../errors.ts';
import type { TableFacts } from '../suggest/expectation.ts';
import { Copy } from './copy.ts';
import { checkSpellings } from './expected-values.ts';
import type { NamedTable } from './names.ts';
import type { Narrowing } from './narrowing.ts';
import { hiddenWrites, read, type Source } from './reader.ts';
import type { WatchList } from './watch-list.ts';

/**
 * The state before an action. It holds no connection between reads.
 *
 * Inside a transaction, the connection sees its own writes but may not see those of others. So a
 * second connection then watches too, and whatever it sees committed, the first must also see.
 */
export class Recording {
  private readonly store = new ChunkStore();
  private own: Copy | undefined;
  private outside: Copy | undefined;
  private latestCatalogue: NamedTable[] = [];

  constructor(
    private readonly source: Source,
    private readonly watchList: WatchList,
  ) {}

  get watchesNothing(): boolean {
    return this.own!.isEmpty;
  }

  start(signal: AbortSignal): Promise<void> {
    const { watchList, store } = this;
    const narrowings = new Map<string, Narrowing | undefined>();
    return read(this.source, signal, async (view, transaction) => {
      this.own = new Copy(watchList, narrowings);
      await this.own.take(view, store, (catalogue) =>
        checkSpellings(view.session, watchList.check(catalogue, watchList.unsettled())),
      );
      const outside = (this.outside = transaction && new Copy(watchList, narrowings));
      await transaction?.outside((twin) => outside!.take(twin, store));
    });
  }

  async changes(signal: AbortSignal): Promise<Changes> {
    return toChanges(await this.compare(signal, true));
  }

  diffs(signal: AbortSignal): Promise<TableDiff[]> {
    return this.compare(signal, false);
  }

  private async compare(signal: AbortSignal, isFinal: boolean): Promise<TableDiff[]> {
    const { own, outside } = this;
    if (!own) throw new UsageError('The snapshot has been released.');
    return read(this.source, signal, async (view, transaction) => {
      // Whichever view must have all of the other's changes is read last.
      const committed = await transaction?.outside((twin) => (outside ?? own).compare(twin));
      const { diffs, catalogue } = await own.compare(view, isFinal && !transaction && !outside);
      this.latestCatalogue = catalogue;
      let doubtful = tablesWithMore(committed?.diffs ?? [], diffs);
      if (outside && !transaction) {
        // The transaction has ended. Older writes that it hid would now pass for new ones.
        doubtful = tablesWithMore(diffs, (await outside.compare(view)).diffs);
      }
      if (doubtful.length > 0) throw hiddenWrites(doubtful, transaction);
      return diffs;
    });
  }

  /** Checks the names in tables that the action has created or altered, now that they are known. */
  checkSettledNames(diffs: TableDiff[]): void {
    const unsettled = this.watchList.unsettled();
    if (unsettled.length === 0) return;
    const earlier = this.own!.catalogue;
    const merged = this.latestCatalogue.map((table) => {
      const formerColumns = earlier.find(({ sql }) => sql === table.sql)?.columns ?? [];
      return { ...table, columns: [...table.columns, ...formerColumns] };
    });
    const waiting = unsettled.filter((name) => !diffs.some((d) => d.label === name && d.schema));
    this.watchList.check([...merged, ...earlier], waiting);
  }

  /** Looks up what a suggested expectation needs to know of each table, by its label. */
  async tableFacts(signal: AbortSignal): Promise<(label: string) => TableFacts> {
    const declared = await read(this.source, signal, ({ session }) =>
      DIALECTS[session.engine].keyColumns(session),
    );
    const known = [...this.latestCatalogue, ...this.own!.catalogue];
    return (label) => {
      const table = known.find((each) => this.watchList.rulesFor(each)?.label === label);
      return {
        keyColumns: declared
          .filter(([schema, name]) => schema === table?.schema && name === table.name)
          .map(([, , column]) => column),
        ignores: (column) => table !== undefined && this.watchList.rulesFor(table)!.ignores(column),
      };
    };
  }

  release(): void {
    this.own = this.outside = undefined;
    this.store.release();
  }
}
