import { quote } from '@unflake/lib-text';
import type { ExpectedChanges, ExpectedRow, ExpectedTableChanges } from '../data.ts';
import { append } from '../diff/cancel.ts';
import type { TableRules } from '../diff/table-diff.ts';
import { UsageError } from '../errors.ts';
import { isInScope } from '../match/row.ts';
import type { Selection } from '../options.ts';
import { checkRow, type Unchecked } from './expected-values.ts';
import { IgnoreList, isPattern } from './ignore.ts';
import { checkIgnored, findTable, requireColumn, requireTable, type NamedTable } from './names.ts';

export interface WatchRules extends TableRules {
  scopes: readonly ExpectedRow[];
}

/** Applies the user's options and expectation to the catalogue. */
export class WatchList {
  private readonly rules = new Map<string, WatchRules | undefined>();
  private readonly ignored: IgnoreList;
  private readonly expected: [string, ExpectedTableChanges][];

  /** @param place what the user would call the expectation, for error messages */
  constructor(
    readonly selection: Selection,
    expected: ExpectedChanges = {},
    private readonly place: string = 'the expected changes',
  ) {
    this.expected = Object.entries(expected);
    this.ignored = new IgnoreList(selection.ignore);
  }

  /** Every name that the user gave. */
  names(): string[] {
    const { tables = [], ignore, where, key } = this.selection;
    return [
      ...tables,
      ...ignore.filter((entry) => !isPattern(entry)),
      ...[...this.expected, ...where, ...key].map(([name]) => name),
    ];
  }

  /** The tables that are expected to be created or altered. Their columns are not known yet. */
  unsettled(): string[] {
    return this.expected
      .filter(([, { schema }]) => schema === 'created' || schema === 'altered')
      .map(([name]) => name);
  }

  /**
   * Throws for any name that the catalogue lacks, unless it belongs to a table in `skipped`.
   * @returns the values that only the server can check
   */
  check(catalogue: readonly NamedTable[], skipped: readonly string[]): Unchecked[] {
    const { tables = [], ignore, where, key } = this.selection;
    const unchecked: Unchecked[] = [];
    const inTable = (name: string, place: string, check?: (table: NamedTable) => void): void => {
      if (skipped.includes(name)) return;
      const table = requireTable(catalogue, name, place);
      if (!table.unreadable) check?.(table);
    };
    for (const [name, changes] of this.expected) {
      if (changes.schema !== 'created') requireTable(catalogue, name, this.place);
      inTable(name, this.place, (table) => {
        for (const row of rowsIn(changes)) unchecked.push(...checkRow(table, row, this.place));
        for (const column of changes.ignore ?? []) requireColumn(table, column, this.place);
      });
      const table = findTable(catalogue, name);
      if (table) this.checkWatched(table, name);
    }
    for (const name of tables) inTable(name, 'tables');
    for (const entry of ignore.filter((each) => !isPattern(each))) {
      if (!skipped.some((name) => entry.startsWith(`${name}.`))) checkIgnored(catalogue, entry);
    }
    for (const [name, scope] of where) {
      inTable(name, 'where', (table) => unchecked.push(...checkRow(table, scope, 'where')));
    }
    for (const [name, columns] of key) {
      inTable(name, 'key', (table) => columns.forEach((each) => requireColumn(table, each, 'key')));
    }
    return unchecked;
  }

  /**
   * Undefined for a table that is not watched. The first answer for a table stands, unless it becomes
   * a partition or stops being one.
   */
  rulesFor(table: NamedTable): WatchRules | undefined {
    const id = table.family?.isPartition ? `partition ${table.sql}` : table.sql;
    if (!this.rules.has(id)) this.rules.set(id, this.decide(table));
    return this.rules.get(id);
  }

  /** For each table, the ids of its partitions that are ignored, or watched under their own name. */
  partitionsApart(catalogue: readonly NamedTable[]): Map<NamedTable, number[]> {
    const apart = new Map<NamedTable, number[]>();
    for (const table of catalogue.filter(({ family }) => family?.isPartition)) {
      const line = [table, ...table.ancestors];
      const cut = line.findIndex((each) => this.ignored.has(each) || this.rulesFor(each));
      if (cut < 0) continue;
      for (const ancestor of line.slice(cut + 1)) append(apart, ancestor, table.family!.id);
    }
    return apart;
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

  /** The user's own spelling, if the expectation or `tables` has this table. */
  private givenName({ names }: NamedTable): string | undefined {
    const given = [...this.expected.map(([name]) => name), ...(this.selection.tables ?? [])];
    return given.find((name) => names.includes(name));
  }

  private decide(table: NamedTable): WatchRules | undefined {
    if (this.ignored.has(table)) return undefined;
    const { tables } = this.selection;
    const label = this.givenName(table);
    if (label !== undefined) {
      const isListed = tables?.some((name) => table.names.includes(name)) ?? true;
      return isListed ? this.rulesOf([table], label) : undefined;
    }
    // As in SQL, naming a table takes in its inheritance children, so counts and changes agree.
    const ancestors = table.family?.isPartition ? [] : table.ancestors;
    const parent = ancestors.find(
      (each) => this.givenName(each) !== undefined && this.rulesFor(each),
    );
    if (parent) {
      const rules = this.rulesOf([parent, table], this.givenName(parent)!);
      const key = rules.key ?? (table.primaryKey.length > 0 ? undefined : parent.primaryKey);
      return { ...rules, key, isPart: true };
    }
    return tables || table.onlyByName ? undefined : this.rulesOf([table], table.names[0]!);
  }

  /** What the options say of any of these tables. */
  private rulesOf(tables: NamedTable[], label: string): WatchRules {
    const isOurs = ([name]: [string, unknown]): boolean =>
      tables.some(({ names }) => names.includes(name));
    const scopes = this.selection.where.filter(isOurs).map(([, scope]) => scope);
    const ignoredHere = this.expected.find(([name]) => name === label)?.[1].ignore ?? [];
    return {
      label,
      key: this.selection.key.filter(isOurs).pop()?.[1],
      ignores: (column) =>
        ignoredHere.includes(column) || tables.some((table) => this.ignored.has(table, column)),
      scopes,
      isInScope: (row) => scopes.every((scope) => isInScope(scope, row)),
    };
  }
}

function rowsIn({ inserted, updated, deleted }: ExpectedTableChanges): ExpectedRow[] {
  const listed = <T>(list?: number | readonly T[]): readonly T[] =>
    typeof list === 'object' ? list : [];
  const sides = listed(updated).flatMap(({ before = {}, after = {} }) => [before, after]);
  return [...listed(inserted), ...sides, ...listed(deleted)];
}
