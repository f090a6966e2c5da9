// One contender's turn, in a process of its own so that its peak memory is its own.
import { database } from '@unflake/db-assert';
import { median } from '../report.ts';
import { connect, type Address, type Engine, type PlainRow } from './engines.ts';

export interface Turn {
  engine: Engine;
  address: Address;
  contender: 'ours' | 'baseline';
  tables: string[];
  repeats: number;
}

export interface Measurement {
  ms: number;
  megabytes: number;
}

const { engine, address, contender, tables, repeats } = JSON.parse(process.argv[2]!) as Turn;
const link = await connect(engine, address);
const action = (): Promise<unknown> =>
  link.run(`UPDATE ${tables[0]} SET score = score + 1 WHERE id = 100`);

async function ours(): Promise<number> {
  const changes = await database(link.connection).changesDuring(action);
  return Object.values(changes).flatMap(({ inserted, updated, deleted }) => [
    ...inserted,
    ...updated,
    ...deleted,
  ]).length;
}

function isSame(a: PlainRow, b: PlainRow): boolean {
  for (const name in a) if (a[name]?.valueOf() !== b[name]?.valueOf()) return false;
  return true;
}

async function baseline(): Promise<number> {
  const copies = new Map<string, Map<unknown, PlainRow>>();
  for (const table of tables) {
    const byId = new Map<unknown, PlainRow>();
    for (const row of await link.rows(`SELECT * FROM ${table}`)) byId.set(row.id, row);
    copies.set(table, byId);
  }
  await action();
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

// Warms the database's own cache, which for SQLite is in this process.
for (const table of tables) await link.rows(`SELECT max(score) FROM ${table}`);

const memoryBefore = process.memoryUsage.rss();
const times: number[] = [];
for (let repeat = 0; repeat < repeats; repeat++) {
  const start = performance.now();
  const changed = await { ours, baseline }[contender]();
  times.push(performance.now() - start);
  if (changed !== 1) throw new Error(`${contender} found ${changed} changes, not 1.`);
}
const megabytes = (process.resourceUsage().maxRSS * 1024 - memoryBefore) / 1e6;
await link.close();
console.log(JSON.stringify({ ms: median(times), megabytes } satisfies Measurement));
