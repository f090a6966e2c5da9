import type { ExpectedRow } from '../data.ts';
import { decodeRow, identityOf, type StoredRow } from '../diff/stored-row.ts';
import { fieldsOf, type Driver, type Session } from '../drivers/driver.ts';
import { conditionsOf, likeness, matchesRow } from '../match/row.ts';
import type { Selection } from '../options.ts';
import { MAX_ROWS } from '../report/grid.ts';
import type { Found } from '../report/rows.ts';
import { checkRow, findTable, requireTable, type NamedTable } from './names.ts';
import { checkReadable, hiddenWrites, read, type View } from './reader.ts';

interface Target {
  table: NamedTable;
  scopes: ExpectedRow[];
}

/** Finds the rows of one table that match, as they are now. */
export class Lookup {
  constructor(
    private readonly driver: Driver,
    private readonly name: string,
    private readonly match: ExpectedRow,
    private readonly where: Selection['where'],
  ) {}

  find(signal: AbortSignal): Promise<Found & { key: string[] }> {
    return read(this.driver, signal, async (view, transaction) => {
      const target = await this.target(view);
      const found = await this.findIn(view.session, target);
      const isCurrent = await transaction?.outside(async (twin) => {
        const agrees = async (): Promise<boolean> =>
          // A table that only this transaction can see yet has no other writers.
          !findTable(await twin.catalogue([this.name]), this.name) ||
          summary(await this.findIn(twin.session, target)) === summary(found);
        return (await agrees()) || transaction.explainsDifference(twin.session, agrees);
      });
      if (isCurrent === false) throw hiddenWrites([this.name]);
      return { ...found, key: target.table.primaryKey };
    });
  }

  /** The row in scope that comes closest without matching. It reads the whole table. */
  nearest(signal: AbortSignal): Promise<StoredRow | undefined> {
    return read(this.driver, signal, async (view) => {
      const { table, scopes } = await this.target(view);
      let best: { row?: StoredRow; score: number } = { score: -1 };
      await eachMatch(view.session, table, scopes, (row) => {
        if (signal.aborted) throw signal.reason;
        const score = likeness(this.match, row);
        if (score > best.score && !matchesRow(this.match, row)) best = { row, score };
      });
      return best.row;
    });
  }

  private async target(view: View): Promise<Target> {
    const catalogue = await view.catalogue([this.name, ...this.where.map(([name]) => name)]);
    const table = requireTable(catalogue, this.name, 'the first argument');
    checkReadable(table);
    checkRow(table, this.match, 'the expected row');
    for (const [name, scope] of this.where) {
      checkRow(requireTable(catalogue, name, 'where'), scope, 'where');
    }
    const own = this.where.filter(([name]) => table.names.includes(name));
    return { table, scopes: own.map(([, scope]) => scope) };
  }

  private async findIn(session: Session, { table, scopes }: Target): Promise<Found> {
    const patterns = [...scopes, this.match];
    if (patterns.every((pattern) => Object.keys(pattern).length === 0)) {
      const [count] = await fieldsOf(
        session,
        `SELECT CAST(count(*) AS CHAR(20)) FROM ${table.sql}`,
      );
      if (Number(count) > MAX_ROWS) return { count: Number(count), rows: [] };
    }
    const found: Found = { count: 0, rows: [] };
    await eachMatch(session, table, patterns, (row) => {
      if (++found.count <= MAX_ROWS) found.rows.push(row);
    });
    return found;
  }
}

function eachMatch(
  session: Session,
  table: NamedTable,
  patterns: ExpectedRow[],
  onRow: (row: StoredRow) => void,
): Promise<void> {
  const conditions = patterns.flatMap((pattern) => conditionsOf(pattern, table.columns));
  return table.select(session, conditions, (piece) => {
    for (const raw of table.parse(piece)) {
      const row = decodeRow(table.columns, raw);
      if (patterns.every((pattern) => matchesRow(pattern, row))) onRow(row);
    }
  });
}

/** All that a result can tell the user: the count, and the row if there is just one. */
function summary({ count, rows }: Found): string | number {
  return count === 1 ? identityOf(rows[0]!) : count;
}
