import { quote } from '@unflake/lib-text';
import type { ExpectedChanges, ExpectedRow, ExpectedTableChanges } from '../data.ts';
import type { TableRules } from '../diff/table-diff.ts';
import { UsageError } from '../errors.ts';
import { isInScope } from '../match/row.ts';
import type { Selection } from '../options.ts';
import {
  checkIgnored,
  checkRow,
  findTable,
  requireColumn,
  requireTable,
  type NamedTable,
} from './names.ts';

/** Applies the user's options and expectation to the catalogue. */
export class WatchList {
  private readonly rules = new Map<string, TableRules | undefined>();
  private readonly expected: [string, ExpectedTableChanges][];

  /** @param place what the user would call the expectation, for error messages */
  constructor(
    private readonly selection: Selection,
    expected: ExpectedChanges = {},
    private readonly place: string = 'the expected changes',
  ) {
    this.expected = Object.entries(expected);
  }

  /** Every name that the user gave. */
  names(): string[] {
    const { tables = [], ignore, where, key } = this.selection;
    return [...tables, ...ignore, ...[...this.expected, ...where, ...key].map(([name]) => name)];
  }

  /** The tables that are expected to be created or altered. Their columns are not known yet. */
  unsettled(): string[] {
    return this.expected
      .filter(([, { schema }]) => schema === 'created' || schema === 'altered')
      .map(([name]) => name);
  }

  /** Throws for any name that the catalogue lacks, unless it belongs to a table in `skipped`. */
  check(catalogue: readonly NamedTable[], skipped: readonly string[]): void {
    const { tables = [], ignore, where, key } = this.selection;
    const inTable = (name: string, place: string, check?: (table: NamedTable) => void): void => {
      if (skipped.includes(name)) return;
      const table = requireTable(catalogue, name, place);
      if (!table.unreadable) check?.(table);
    };
    for (const [name, changes] of this.expected) {
      if (changes.schema !== 'created') requireTable(catalogue, name, this.place);
      inTable(name, this.place, (table) => {
        for (const row of rowsIn(changes)) checkRow(table, row, this.place);
      });
      const table = findTable(catalogue, name);
      if (table) this.checkWatched(table, name);
    }
    for (const name of tables) inTable(name, 'tables');
    for (const entry of ignore) {
      if (!skipped.some((name) => entry.startsWith(`${name}.`))) checkIgnored(catalogue, entry);
    }
    for (const [name, scope] of where) {
      inTable(name, 'where', (table) => checkRow(table, scope, 'where'));
    }
    for (const [name, columns] of key) {
      inTable(name, 'key', (table) => columns.forEach((each) => requireColumn(table, each, 'key')));
    }
  }

  /** Undefined for a table that is not watched. The first answer for a table stands. */
  rulesFor(table: NamedTable): TableRules | undefined {
    if (!this.rules.has(table.sql)) this.rules.set(table.sql, this.decide(table));
    return this.rules.get(table.sql);
  }

  private checkWatched(table: NamedTable, name: string): void {
    const label = this.rulesFor(table)?.label;
    if (label === name) return;
    const problem =
      label === undefined
        ? 'is not watched: "ignore" has it, or "tables" lacks it'
        : `is the same as ${quote(label)}`;
    throw new UsageError(`The table ${quote(name)} (in ${this.place}) ${problem}.`);
  }

  private decide({ names, onlyByName }: NamedTable): TableRules | undefined {
    const { tables, ignore, where, key } = this.selection;
    const isThis = (name: string): boolean => names.includes(name);
    const asExpected = this.expected.map(([name]) => name).find(isThis);
    const asListed = tables?.find(isThis);
    const isWatched = tables ? asListed !== undefined : asExpected !== undefined || !onlyByName;
    if (!isWatched || ignore.some(isThis)) return undefined;

    const scopes = where.filter(([name]) => isThis(name));
    return {
      label: asExpected ?? asListed ?? names[0]!,
      key: key.filter(([name]) => isThis(name)).at(-1)?.[1],
      ignores: (column) => names.some((name) => ignore.includes(`${name}.${column}`)),
      isInScope: (row) => scopes.every(([, scope]) => isInScope(scope, row)),
    };
  }
}

function rowsIn({ inserted, updated, deleted }: ExpectedTableChanges): ExpectedRow[] {
  const listed = <T>(list?: number | readonly T[]): readonly T[] =>
    typeof list === 'object' ? list : [];
  const sides = listed(updated).flatMap(({ before = {}, after = {} }) => [before, after]);
  return [...listed(inserted), ...sides, ...listed(deleted)];
}
