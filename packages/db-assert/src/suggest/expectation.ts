import type { Value } from '../data.ts';
import { cellAt, cellOf, indexOf, type StoredRow } from '../diff/stored-row.ts';
import { unchanged, type TableDiff, type Update } from '../diff/table-diff.ts';
import { misfit } from '../match/fit.ts';
import { matchesQuietly } from '../match/row.ts';
import { toCode, Verbatim } from './code.ts';
import { holdsTime, isEmpty, isFilledByDatabase, isTouchTime, varies } from './varying.ts';

/** What is known of a changed table, beyond its changes. */
export interface TableFacts {
  /** The columns that are declared as foreign keys or as identity columns. */
  keyColumns: readonly string[];
  ignores(column: string): boolean;
}

type Literal = Record<string, unknown>;

/** A longer list is given as a number of rows. */
const MOST_LISTED = 10;
/** A wider row is given without its empty columns. */
const MOST_COLUMNS = 12;
const LONGEST_VALUE = 200;
const LONGEST_CODE = 20_000;
/** A smaller number may well equal a new key by chance. */
const LEAST_TELLING_KEY = 1000;

const ANYTHING = new Verbatim('() => true');
const NOT_EMPTY = new Verbatim('Boolean');

/** The source code of an expectation that these changes meet, and that a rerun should meet too. */
export function suggestExpectation(
  diffs: readonly TableDiff[],
  factsOf: (label: string) => TableFacts,
  alreadyIgnored: ReadonlyMap<string, readonly string[]>,
): string | undefined {
  const newKeys = diffs.flatMap(newKeysOf);
  const labels = [...new Set([...diffs.map(({ label }) => label), ...alreadyIgnored.keys()])];
  for (const mostListed of [MOST_LISTED, 0]) {
    const tables = labels.map((label): [string, Literal] => {
      const diff = diffs.find((each) => each.label === label) ?? unchanged(label);
      const suggestion = new TableSuggestion(diff, factsOf(label), newKeys);
      return [label, suggestion.literal(mostListed, alreadyIgnored.get(label) ?? [])];
    });
    const code = toCode(Object.fromEntries(tables));
    if (code.length <= LONGEST_CODE) return code;
  }
  return undefined;
}

interface NewKey {
  table: string;
  value: Value;
}

function newKeysOf({ label, key, inserted }: TableDiff): NewKey[] {
  if (key.length !== 1) return [];
  return inserted
    .slice(0, MOST_LISTED)
    .map((row) => ({ table: label.toLowerCase(), value: cellOf(row, key[0]!)?.value ?? null }));
}

class TableSuggestion {
  constructor(
    private readonly diff: TableDiff,
    private readonly facts: TableFacts,
    private readonly newKeys: readonly NewKey[],
  ) {}

  literal(mostListed: number, alreadyIgnored: readonly string[]): Literal {
    const { schema, inserted, deleted } = this.diff;
    const ignore = [...alreadyIgnored, ...this.timesToIgnore()];
    const updated = this.diff.updated
      .map((update) => ({ ...update, columns: update.columns.filter((c) => !ignore.includes(c)) }))
      .filter(({ columns }) => columns.length > 0);
    const list = <T>(name: string, items: T[], toLiteral: (item: T) => Literal): Literal => {
      if (items.length === 0) return {};
      const listed = items.length <= mostListed ? items.map(toLiteral) : [];
      const saysMore = listed.some((item) => Object.keys(item).length > 0);
      return { [name]: saysMore ? listed : items.length };
    };
    return {
      ...(schema && { schema }),
      ...list('inserted', inserted, (row) => this.row(row)),
      ...list('updated', updated, (update) => this.update(update)),
      ...list('deleted', deleted, (row) => this.row(row)),
      ...(ignore.length > 0 && { ignore }),
    };
  }

  /**
   * A time in whole seconds changes on one run and not on the next, so no list of updates can hold
   * it. A time that is set or cleared, such as `deleted_at`, says something and is kept.
   */
  private timesToIgnore(): string[] {
    const names = new Set<string>();
    for (const { before, after, columns } of this.diff.updated.slice(0, 10 * MOST_LISTED)) {
      after.columns.forEach((column, index) => {
        const [was, is] = [cellOf(before, column.name)?.value, cellAt(after, index).value];
        if (was === undefined || isEmpty(is) || this.facts.ignores(column.name)) return;
        const hasMovedOn = columns.includes(column.name) && !isEmpty(was) && holdsTime(column, is);
        if (hasMovedOn || isTouchTime(column, is)) names.add(column.name);
      });
    }
    return [...names];
  }

  private row(row: StoredRow): Literal {
    const names = row.columns.map(({ name }) => name);
    const telling = names.filter(
      (name) => names.length <= MOST_COLUMNS || !isEmpty(cellOf(row, name)!.value),
    );
    return Object.fromEntries(this.steady(row, telling));
  }

  private update({ before, after, columns }: Update): Literal {
    const key = this.steady(before, this.diff.key);
    const texts = before.columns
      .map(({ name }) => name)
      .filter((name) => !columns.includes(name))
      .filter((name) => {
        const { value } = cellOf(before, name)!;
        return typeof value === 'string' && value !== '';
      });
    // If the key varies between runs, the first text shows a reader which row is meant.
    const identity = key.length > 0 ? key : this.steady(before, texts).slice(0, 1);
    const old = [...identity, ...this.steady(before, columns)];
    const steady = new Map(this.steady(after, columns));
    const changed = columns.map((name): [string, unknown] => {
      if (steady.has(name)) return [name, steady.get(name)];
      return [name, cellOf(after, name)!.value ? NOT_EMPTY : ANYTHING];
    });
    return {
      ...(old.length > 0 && { before: Object.fromEntries(old) }),
      after: Object.fromEntries(changed),
    };
  }

  /** Those of the named columns whose values a rerun should repeat, with what to expect of each. */
  private steady(row: StoredRow, names: readonly string[]): [string, unknown][] {
    return names.flatMap((name): [string, unknown][] => {
      const column = row.columns[indexOf(row, name)];
      if (!column || this.facts.ignores(name)) return [];
      const { value } = cellOf(row, name)!;
      const isGenerated =
        isFilledByDatabase(column) || holdsTime(column, value) || this.isKey(name, value);
      if ((isGenerated && value !== null) || varies(name, value)) return [];
      if (misfit(value, column) !== undefined || !matchesQuietly(row, name, value)) return [];
      const expected = withoutVaryingParts(name, value);
      return toCode(expected, ' ').length <= LONGEST_VALUE ? [[name, expected]] : [];
    });
  }

  /** Whether the value is a generated key, or a reference to one. */
  private isKey(name: string, value: Value): boolean {
    if (typeof value !== 'number' && typeof value !== 'bigint') return false;
    const { key } = this.diff;
    if ((key.length === 1 && key[0] === name) || this.facts.keyColumns.includes(name)) return true;
    return this.newKeys.some(
      (each) =>
        each.value === value &&
        (value >= LEAST_TELLING_KEY || each.table.startsWith(name.toLowerCase())),
    );
  }
}

/** JSON and arrays must match in full, so a part that varies gets a predicate in its place. */
function withoutVaryingParts(name: string, value: Value): unknown {
  if (varies(name, value)) return ANYTHING;
  if (typeof value !== 'object' || value === null || Buffer.isBuffer(value)) return value;
  if (Array.isArray(value)) return value.map((item) => withoutVaryingParts(name, item));
  return Object.fromEntries(
    Object.entries(value).map(([member, item]) => [member, withoutVaryingParts(member, item)]),
  );
}
