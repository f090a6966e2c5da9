import type { Changes, SchemaChange, TableChanges, UpdatedRow } from '../data.ts';
import type { Table } from '../dialects/dialect.ts';
import { append, cancelEqual, type Remainder } from './cancel.ts';
import { cellOf, differsAt, identityOf, indexOf, toRow, type StoredRow } from './stored-row.ts';

export type Shape = Pick<Table, 'columns' | 'primaryKey'>;

/** What the user's options say about one table. */
export interface TableRules {
  label: string;
  key?: readonly string[];
  /** It is an inheritance child, whose rows count as those of the parent that the label names. */
  isPart?: boolean;
  ignores(column: string): boolean;
  isInScope(row: StoredRow): boolean;
}

export interface Update {
  before: StoredRow;
  after: StoredRow;
  columns: string[];
}

export interface TableDiff {
  label: string;
  key: readonly string[];
  inserted: StoredRow[];
  updated: Update[];
  /** Updates that are already decoded, to save memory when no expectation will be checked. */
  finished?: UpdatedRow[];
  deleted: StoredRow[];
  schema?: SchemaChange;
  alterations: string[];
}

/** The removed and added rows, with any updates that have already been paired. */
type ChangedRows = Remainder<StoredRow> & Partial<Pick<TableDiff, 'updated' | 'finished'>>;

/**
 * Undefined if nothing that counts has changed. A shape is undefined where the table is absent.
 * @param rows at least every row that differs
 */
export function diffTable(
  before: Shape | undefined,
  after: Shape | undefined,
  rows: ChangedRows,
  rules: TableRules,
): TableDiff | undefined {
  const shared = namesOf(after).filter((name) => namesOf(before).includes(name));
  const compared = shared.filter((name) => !rules.ignores(name));
  const wantedKey = rules.key ?? (after ?? before)!.primaryKey;
  const key = wantedKey.every((name) => shared.includes(name)) ? wantedKey : [];

  // The scope comes last, so that a row which enters or leaves it is an update, as it really was.
  const { removed, added, pairs } = pairByKey(rows, key);
  const [olds, news] = [removed, added].map((side) => side.filter((row) => rules.isInScope(row)));
  const rest =
    olds!.length > 0 && news!.length > 0
      ? cancelEqual([() => olds!], [() => news!], (row) => identityOf(row, [...key, ...compared]))
      : { removed: olds!, added: news! };
  const toUpdate = updateFinder(shared, rules);
  const updated = (rows.updated ?? []).concat(pairs.flatMap((pair) => toUpdate(...pair) ?? []));
  const { finished } = rows;

  const alterations = before && after ? alterationsOf(before, after, rules) : [];
  const altered = alterations.length > 0 ? 'altered' : undefined;
  const existence = rules.isPart ? undefined : before ? 'dropped' : 'created';
  const schema = before && after ? altered : existence;
  if (!schema && ![rest.added, updated, finished, rest.removed].some((list) => list?.length))
    return undefined;
  const { label } = rules;
  return {
    label,
    key,
    inserted: rest.added,
    updated,
    finished,
    deleted: rest.removed,
    schema,
    alterations,
  };
}

export function unchanged(label: string): TableDiff {
  return { label, key: [], inserted: [], updated: [], deleted: [], alterations: [] };
}

/** Adds alterations that the table's columns do not show. */
export function withAlterations(
  diff: TableDiff | undefined,
  label: string,
  phrases: string[],
): TableDiff {
  const known = diff ?? unchanged(label);
  return {
    ...known,
    schema: known.schema ?? 'altered',
    alterations: [...known.alterations, ...phrases],
  };
}

function namesOf(shape: Shape | undefined): string[] {
  return shape?.columns.map(({ name }) => name) ?? [];
}

/** Makes a function that compares two versions of a row, and gives undefined if no change counts. */
export function updateFinder(
  names: readonly string[],
  rules: TableRules,
): (before: StoredRow, after: StoredRow) => Update | undefined {
  const compared = names.filter((name) => !rules.ignores(name));
  let places: number[] | undefined;
  return (before, after) => {
    if (!rules.isInScope(before) && !rules.isInScope(after)) return undefined;
    places ??= compared.map((name) => indexOf(before, name));
    const columns = compared.filter((name, index) =>
      before.columns === after.columns
        ? differsAt(before, after, places![index]!)
        : cellOf(before, name)!.identity !== cellOf(after, name)!.identity,
    );
    // A copy, because a filtered array keeps room to grow, and there may be very many.
    return columns.length > 0 ? { before, after, columns: columns.slice() } : undefined;
  };
}

/** Rows that share a key with another on their own side stay unpaired: we could only guess. */
function pairByKey(
  rows: Remainder<StoredRow>,
  key: readonly string[],
): Remainder<StoredRow> & { pairs: [StoredRow, StoredRow][] } {
  if (key.length * rows.removed.length * rows.added.length === 0) return { ...rows, pairs: [] };
  const [removed, added] = [groupByKey(rows.removed, key), groupByKey(rows.added, key)];
  const pairs: [StoredRow, StoredRow][] = [];
  for (const [identity, olds] of removed) {
    const news = added.get(identity);
    if (olds.length !== 1 || news?.length !== 1) continue;
    pairs.push([olds[0]!, news[0]!]);
    removed.delete(identity);
    added.delete(identity);
  }
  return { removed: [...removed.values()].flat(), added: [...added.values()].flat(), pairs };
}

function groupByKey(rows: StoredRow[], key: readonly string[]): Map<string, StoredRow[]> {
  const groups = new Map<string, StoredRow[]>();
  for (const row of rows) append(groups, identityOf(row, key), row);
  return groups;
}

function alterationsOf(before: Shape, after: Shape, rules: TableRules): string[] {
  const definitions = (shape: Shape): Map<string, string> =>
    new Map(shape.columns.map(({ name, definition }) => [name, definition]));
  const [olds, news] = [definitions(before), definitions(after)];
  const phrases: string[] = [];
  for (const name of new Set([...olds.keys(), ...news.keys()])) {
    const [was, is] = [olds.get(name), news.get(name)];
    if (was === is || rules.ignores(name)) continue;
    if (was === undefined) phrases.push(`added column ${name}`);
    else if (is === undefined) phrases.push(`dropped column ${name}`);
    else phrases.push(`changed column ${name} from ${was} to ${is}`);
  }
  const [was, is] = [before, after].map(({ primaryKey }) => `(${primaryKey.join(', ')})`);
  if (was !== is) phrases.push(`changed the primary key from ${was} to ${is}`);
  return phrases;
}

export function toUpdatedRow({ before: stored, after, columns }: Update): UpdatedRow {
  const row = toRow(stored);
  return { before: row, after: toRow(after, { stored, row }), columns };
}

export function toTableChanges(diff: TableDiff): TableChanges {
  return {
    inserted: diff.inserted.map((row) => toRow(row)),
    updated: (diff.finished ?? []).concat(diff.updated.map(toUpdatedRow)),
    deleted: diff.deleted.map((row) => toRow(row)),
    ...(diff.schema && { schema: diff.schema }),
    ...(diff.schema === 'altered' && { alterations: diff.alterations }),
  };
}

export function toChanges(diffs: TableDiff[]): Changes {
  return Object.fromEntries(diffs.map((diff) => [diff.label, toTableChanges(diff)]));
}

/** The labels of the tables in which `diffs` has a change that `others` lacks. */
export function tablesWithMore(diffs: TableDiff[], others: TableDiff[]): string[] {
  return diffs
    .filter((diff) => {
      const other = others.find(({ label }) => label === diff.label);
      if (!other) return true;
      return cancelEqual([() => factsOf(diff)], [() => factsOf(other)], String).removed.length > 0;
    })
    .map(({ label }) => label);
}

function factsOf({ inserted, updated, deleted, schema, alterations }: TableDiff): string[] {
  return [
    ...inserted.map((row) => `+${identityOf(row)}`),
    ...updated.map(({ before, after }) => identityOf(before) + identityOf(after)),
    ...deleted.map((row) => `-${identityOf(row)}`),
    ...(schema ? [schema, ...alterations] : []),
  ];
}
