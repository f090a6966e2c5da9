import type { UpdatedRow } from '../data.ts';
import type { Table } from '../dialects/dialect.ts';
import { changedRows } from '../diff/changed-rows.ts';
import type { StoredRow } from '../diff/stored-row.ts';
import {
  diffTable,
  toUpdatedRow,
  updateFinder,
  withAlterations,
  type TableDiff,
  type TableRules,
  type Update,
} from '../diff/table-diff.ts';
import { batches, type Chunk, type ChunkChanges } from './chunks.ts';

/** The same text means the same rows only under the same layout. */
export function layoutOf({ columns }: Table): string {
  return JSON.stringify(columns.map(({ name, type, definition }) => [name, type.kind, definition]));
}

/**
 * Compares two states of a table, either of which may be absent.
 * @param isFinal no expectation will be checked, so updated rows need not be kept in raw form too
 */
export function compareTable(
  before: Table | undefined,
  after: Table | undefined,
  { gone, fresh }: ChunkChanges,
  rules: TableRules,
  isFinal: boolean,
): TableDiff | undefined {
  if (!before || !after || layoutOf(before) !== layoutOf(after)) {
    const removed = before ? allRows(before, gone) : [];
    return diffTable(before, after, { removed, added: after ? allRows(after, fresh) : [] }, rules);
  }
  const hasSameKey = String(before.primaryKey) === String(after.primaryKey);
  if (gone.length + fresh.length === 0 && hasSameKey) {
    const hasNewIndex = before.indexState !== after.indexState;
    return hasNewIndex ? withAlterations(undefined, rules.label, [INDEX_CHANGED]) : undefined;
  }

  const toUpdate = updateFinder(
    after.columns.map(({ name }) => name),
    rules,
  );
  const updated: Update[] = [];
  const finished: UpdatedRow[] = [];
  const onPair = (was: StoredRow, is: StoredRow): void => {
    const update = toUpdate(was, is);
    if (update && isFinal) finished.push(toUpdatedRow(update));
    else if (update) updated.push(update);
  };
  const rest = changedRows(
    after,
    batches(after, gone),
    batches(after, fresh),
    hasSameKey && !rules.key ? onPair : undefined,
  );
  return diffTable(before, after, { ...rest, updated, finished }, rules);
}

const INDEX_CHANGED = 'changed what its full-text index holds';

function allRows(table: Table, chunks: readonly Chunk[]): StoredRow[] {
  return batches(table, chunks).flatMap((batch) =>
    batch().map((raw) => ({ columns: table.columns, raw })),
  );
}
