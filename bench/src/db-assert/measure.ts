// One contender's turn, in a process of its own so that its peak memory is its own.
import { baseline, ours, timed, type Work } from './contenders.ts';
import { connect, type Address, type Engine } from './engines.ts';
import { openOrm, type Orm } from './orms.ts';

export interface Turn extends Work {
  engine: Engine;
  address: Address;
  contender: 'ours' | 'baseline' | Orm;
}

export interface Measurement {
  ms: number;
  megabytes: number;
}

const { engine, address, contender, ...work } = JSON.parse(process.argv[2]!) as Turn;
const link = await connect(engine, address);
const isDirect = contender === 'ours' || contender === 'baseline';
const orm = isDirect ? undefined : await openOrm(contender, engine, address);

// Warms the database's own cache, which for SQLite is in this process.
for (const table of work.tables) await link.rows(`SELECT max(score) FROM ${table}`);

const memoryBefore = process.memoryUsage.rss();
const ms = await timed(work, () =>
  contender === 'baseline' ? baseline(link, work) : ours(link, work, orm),
);
const megabytes = (process.resourceUsage().maxRSS * 1024 - memoryBefore) / 1e6;
await orm?.destroy();
await link.close();
console.log(JSON.stringify({ ms, megabytes } satisfies Measurement));
