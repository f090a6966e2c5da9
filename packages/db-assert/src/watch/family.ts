import type { TableDiff } from '../diff/table-diff.ts';
import type { Table } from '../dialects/dialect.ts';

/** What `partitionMoves` needs to know of a table. */
interface Relative extends Table {
  names: string[];
  ancestors: Table[];
}

/** Fills in each table's ancestors, the nearest first. */
export function linkAncestors<T extends Table & { ancestors: T[] }>(tables: readonly T[]): void {
  const byId = new Map(tables.map((table) => [table.family?.id, table]));
  const parentsOf = ({ family }: T): T[] =>
    (family?.parents ?? []).flatMap((id) => byId.get(id) ?? []);
  for (const table of tables) {
    const found = new Set(parentsOf(table));
    for (const ancestor of found) for (const parent of parentsOf(ancestor)) found.add(parent);
    table.ancestors.push(...found);
  }
}

/** Joins the changes of inheritance children to those of the parent whose label they bear. */
export function joinByLabel(diffs: readonly TableDiff[]): TableDiff[] {
  const joined = new Map<string, TableDiff>();
  for (const diff of diffs) {
    const other = joined.get(diff.label);
    joined.set(diff.label, other ? join(other, diff) : diff);
  }
  return [...joined.values()];
}

function join(a: TableDiff, b: TableDiff): TableDiff {
  return {
    ...a,
    inserted: [...a.inserted, ...b.inserted],
    updated: [...a.updated, ...b.updated],
    finished: [...(a.finished ?? []), ...(b.finished ?? [])],
    deleted: [...a.deleted, ...b.deleted],
    schema: a.schema ?? b.schema,
    alterations: [...new Set([...a.alterations, ...b.alterations])],
  };
}

/**
 * The tables that became partitions of this one, or stopped being so, with their rows. A partition
 * that is created or dropped is no alteration, since some applications do that as a routine.
 */
export function partitionMoves(
  parent: Table,
  before: readonly Relative[],
  after: readonly Relative[],
): string[] {
  const isPart = ({ family, ancestors }: Relative): boolean =>
    family?.isPartition === true && ancestors.some(({ sql }) => sql === parent.sql);
  const earlier = new Map(before.map((table) => [table.family?.id, table]));
  return after.flatMap((table) => {
    const was = earlier.get(table.family?.id);
    if (!was || isPart(was) === isPart(table)) return [];
    return `${isPart(table) ? 'attached' : 'detached'} partition ${table.names[0]}`;
  });
}

export function isPartitionMove(alteration: string): boolean {
  return /^(at|de)tached partition /.test(alteration);
}
