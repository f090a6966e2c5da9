import { database, type Connection, type SnapshotOptions } from '@unflake/db-assert';
import type { Link, PlainRow } from './engines.ts';

/** A statement, the tables that a test would watch around it, and how many rows it changes. */
export interface Work {
  tables: string[];
  action: string;
  changed: number;
}

export async function timed(work: Work, countChanges: () => Promise<number>): Promise<number> {
  const start = performance.now();
  const changed = await countChanges();
  const ms = performance.now() - start;
  if (changed !== work.changed) throw new Error(`Found ${changed} changes, not ${work.changed}.`);
  return ms;
}

export async function ours(
  link: Link,
  { action }: Work,
  through: Connection = link.connection,
  options: SnapshotOptions = {},
): Promise<number> {
  const changes = await database(through).changesDuring(() => link.run(action), options);
  return Object.values(changes).reduce(
    (sum, { inserted, updated, deleted }) =>
      sum + inserted.length + updated.length + deleted.length,
    0,
  );
}

function isSame(a: PlainRow, b: PlainRow): boolean {
  for (const name in a) if (a[name]?.valueOf() !== b[name]?.valueOf()) return false;
  return true;
}

export async function baseline(link: Link, { tables, action }: Work): Promise<number> {
  const copies = new Map<string, Map<unknown, PlainRow>>();
  for (const table of tables) {
    const byId = new Map<unknown, PlainRow>();
    for (const row of await link.rows(`SELECT * FROM ${table}`)) byId.set(row.id, row);
    copies.set(table, byId);
  }
  await link.run(action);
  let changed = 0;
  for (const [table, byId] of copies) {
    for (const row of await link.rows(`SELECT * FROM ${table}`)) {
      const old = byId.get(row.id);
      if (!old || !isSame(old, row)) changed++;
      byId.delete(row.id);
    }
    changed += byId.size;
  }
  return changed;
}
