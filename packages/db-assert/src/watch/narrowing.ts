import { quote } from '@unflake/lib-text';
import type { ExpectedRow } from '../data.ts';
import type { Condition, Filter } from '../dialects/dialect.ts';
import type { Session } from '../dialects/session.ts';
import { cellOf, identityOf, type StoredRow } from '../diff/stored-row.ts';
import { DatabaseReadError } from '../errors.ts';
import { conditionsOf } from '../match/row.ts';
import type { NamedTable } from './names.ts';

/** A table up to this size is read in full, which also shows what a row held before it came into scope. */
const MOST_ROWS_READ_IN_FULL = 10_000;

/** Reads only the rows of a large table that are in scope, and those that have left the scope. */
export class Narrowing {
  private readonly followed = new Map<string, StoredRow>();

  private constructor(private readonly conditions: Condition[]) {}

  static async of(
    session: Session,
    table: NamedTable,
    scopes: readonly ExpectedRow[],
  ): Promise<Narrowing | undefined> {
    const conditions = scopes
      .flatMap((scope) => conditionsOf(scope, table.columns))
      .filter((condition) => table.canTest(condition));
    if (conditions.length === 0) return undefined;
    const rows = await table.count(session, MOST_ROWS_READ_IN_FULL + 1);
    return rows > MOST_ROWS_READ_IN_FULL ? new Narrowing(conditions) : undefined;
  }

  /** Undefined if the server cannot find the rows that have left, so the whole table must be read. */
  filterFor(table: NamedTable, key: readonly string[]): Filter | undefined {
    const names = table.columns.map(({ name }) => name);
    if (!this.conditions.every((each) => names.includes(each.column) && table.canTest(each))) {
      throw new DatabaseReadError(
        `A column in the scope of ${quote(table.names[0]!)} was dropped or changed its type, and ` +
          'the rows outside that scope were never read. Leave the table out of "where" for this check.',
      );
    }
    if (this.followed.size === 0) return [this.conditions];
    const byKey = key.flatMap((column): Condition[] => {
      const values = [...this.followed.values()].flatMap((row) => {
        const [condition] = conditionsOf(
          { [column]: cellOf(row, column)?.value ?? null },
          table.columns,
        );
        return condition?.values ?? [];
      });
      return values.length === this.followed.size ? [{ column, values }] : [];
    });
    const usable = byKey.filter((condition) => table.canTest(condition));
    return usable.length > 0 ? [this.conditions, usable] : undefined;
  }

  /**
   * A row that is gone from the scope was deleted or was updated, and only its key can tell which.
   * @returns whether any of the rows is new to us, so that the table must be read again
   */
  follow(gone: readonly StoredRow[], key: readonly string[]): boolean {
    const before = this.followed.size;
    if (key.length > 0) for (const row of gone) this.followed.set(identityOf(row, key), row);
    return this.followed.size > before;
  }
}
