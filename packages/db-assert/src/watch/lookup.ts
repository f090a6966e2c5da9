import { throwIfAborted } from '@unflake/lib-time';
import type { ExpectedRow } from '../data.ts';
import type { Tally } from '../dialects/dialect.ts';
import type { Session } from '../dialects/session.ts';
import { identityOf, type StoredRow } from '../diff/stored-row.ts';
import { conditionsOf, likeness, matchesRow } from '../match/row.ts';
import type { Selection } from '../options.ts';
import { MAX_ROWS } from '../report/grid.ts';
import type { Found } from '../report/rows.ts';
import { checkReadable, checkRowSecurity } from './access.ts';
import { checkRow, checkSpellings } from './expected-values.ts';
import { findTable, requireTable, type NamedTable } from './names.ts';
import { hiddenWrites, read, type OpenTransaction, type Source, type View } from './reader.ts';
import { addTo, hidesNothing } from './tally.ts';

interface Target {
  table: NamedTable;
  scopes: ExpectedRow[];
}

/** Beyond this, a whole table that is counted inside a transaction is checked by its count alone. */
const MOST_TALLIED = 20_000;

/** Finds the rows of one table that match, as they are now. */
export class Lookup {
  private areSpellingsChecked = false;

  constructor(
    private readonly source: Source,
    private readonly name: string,
    private readonly match: ExpectedRow,
    private readonly selection: Selection,
  ) {}

  find(signal: AbortSignal): Promise<Found & { key: string[] }> {
    return read(this.source, signal, async (view, transaction) => {
      const target = await this.target(view);
      const found = await this.findIn(view.session, target);
      const isCurrent = await transaction?.outside((twin) =>
        this.isCurrent(view, twin, transaction, target, found),
      );
      if (isCurrent === false) throw hiddenWrites([this.name], transaction);
      return { ...found, key: target.table.primaryKey };
    });
  }

  /** The row in scope that comes closest without matching. It reads the whole table. */
  nearest(signal: AbortSignal): Promise<StoredRow | undefined> {
    return read(this.source, signal, async (view) => {
      const { table, scopes } = await this.target(view);
      let best: { row?: StoredRow; score: number } = { score: -1 };
      await eachMatch(view.session, table, scopes, (row) => {
        throwIfAborted(signal);
        const score = likeness(this.match, row);
        if (score > best.score && !matchesRow(this.match, row)) best = { row, score };
      });
      return best.row;
    });
  }

  private async target(view: View): Promise<Target> {
    const { where, rowSecurity } = this.selection;
    const names = [this.name, ...where.map(([name]) => name)];
    const { tables: catalogue } = await view.catalogue(names, (each) =>
      each.names.includes(this.name),
    );
    const table = requireTable(catalogue, this.name, 'the first argument');
    checkReadable(table);
    checkRowSecurity(table, rowSecurity);
    const unchecked = [
      ...checkRow(table, this.match, 'the expected row'),
      ...where.flatMap(([name, scope]) =>
        checkRow(requireTable(catalogue, name, 'where'), scope, 'where'),
      ),
    ];
    if (!this.areSpellingsChecked) await checkSpellings(view.session, unchecked);
    this.areSpellingsChecked = true;
    const own = where.filter(([name]) => table.names.includes(name));
    return { table, scopes: own.map(([, scope]) => scope) };
  }

  private wantsEveryRow({ scopes }: Target): boolean {
    return [...scopes, this.match].every((pattern) => Object.keys(pattern).length === 0);
  }

  private async findIn(session: Session, target: Target): Promise<Found> {
    if (this.wantsEveryRow(target)) {
      const count = await target.table.count(session);
      if (count > MAX_ROWS) return { count, rows: [] };
    }
    const found: Found = { count: 0, rows: [] };
    await eachMatch(session, target.table, [...target.scopes, this.match], (row) => {
      if (++found.count <= MAX_ROWS) found.rows.push(row);
    });
    return found;
  }

  /** Whether the transaction's view differs from what is committed only by its own writes. */
  private async isCurrent(
    view: View,
    twin: View,
    transaction: OpenTransaction,
    target: Target,
    found: Found,
  ): Promise<boolean> {
    // A table that only this transaction can see yet has no other writers.
    const { tables } = await twin.catalogue([this.name], () => false);
    if (!findTable(tables, this.name)) return true;
    const own = await this.tally(view.session, target, found);
    // Under READ COMMITTED, a commit may have come between our two reads.
    if ([...own.values()].reduce((sum, count) => sum + count, 0) !== found.count) return false;
    return hidesNothing(transaction, twin, own, () => this.tally(twin.session, target, found));
  }

  private async tally(session: Session, target: Target, { count }: Found): Promise<Tally> {
    const { table, scopes } = target;
    if (count > MOST_TALLIED && this.wantsEveryRow(target)) {
      return new Map([['', await table.count(session)]]);
    }
    // Only a single row is shown to the user. Of several, it matters only which they are.
    const key = count === 1 || table.primaryKey.length === 0 ? undefined : table.primaryKey;
    const tally: Tally = new Map();
    await eachMatch(session, table, [...scopes, this.match], (row) =>
      addTo(tally, identityOf(row, key)),
    );
    return tally;
  }
}

function eachMatch(
  session: Session,
  table: NamedTable,
  patterns: ExpectedRow[],
  onRow: (row: StoredRow) => void,
): Promise<void> {
  const { columns } = table;
  const conditions = patterns.flatMap((pattern) => conditionsOf(pattern, columns));
  return table.select(session, conditions, (piece) => {
    for (const raw of table.parse(piece)) {
      const row = { columns, raw };
      if (patterns.every((pattern) => matchesRow(pattern, row))) onRow(row);
    }
  });
}
