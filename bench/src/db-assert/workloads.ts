import { median } from '@unflake/lib-testing';
import { database, type SnapshotOptions } from '@unflake/db-assert';
import { run } from '@unflake/lib-testing';
import { join } from 'node:path';
import { mediansInTurn, samplesInTurn, type Comparison } from '../report.ts';
import { baseline, ours, timed, type Work } from './contenders.ts';
import { createLargeCell, createTable, type Address, type Engine, type Link } from './engines.ts';
import type { Measurement, Turn } from './measure.ts';

/** An empty database. */
export interface Place {
  engine: Engine;
  address: Address;
  link: Link;
}

const BASELINE = 'SELECT * twice and a Map';
const MILLION_AT_MOST: Record<Engine, number> = { PostgreSQL: 0.14, MariaDB: 0.29, SQLite: 0.22 };
const FLAT_MEGABYTES = 50;
const ROUNDS = 3;

function oneUpdateIn(...tables: string[]): Work {
  return { tables, action: `UPDATE ${tables[0]} SET score = score + 1 WHERE id = 100`, changed: 1 };
}

async function take(
  { engine, address }: Place,
  contender: Turn['contender'],
  work: Work,
): Promise<Measurement> {
  const script = join(import.meta.dirname, 'measure.ts');
  const turn = JSON.stringify({ engine, address, contender, ...work } satisfies Turn);
  const { exitCode, output } = await run(process.execPath, ['--import', 'tsx', script, turn]);
  if (exitCode !== 0) throw new Error(output);
  return JSON.parse(output) as Measurement;
}

/** The medians of each contender, in their order. */
async function inTurn(
  contenders: Turn['contender'][],
  measure: (contender: Turn['contender']) => Promise<Measurement>,
): Promise<Measurement[]> {
  const samples = await samplesInTurn(ROUNDS, contenders, measure);
  return samples.map((turns) => ({
    ms: median(turns.map(({ ms }) => ms)),
    megabytes: median(turns.map(({ megabytes }) => megabytes)),
  }));
}

function time(work: string, own: { ms: number }, peer: { ms: number }, atMost: number): Comparison {
  return { work, unit: 'ms', ours: own.ms, peerName: BASELINE, peer: peer.ms, atMost };
}

function memory(own: Measurement, peer: Measurement, atMost?: number): Comparison {
  const work = 'extra memory for that';
  return {
    work,
    unit: 'MB',
    ours: own.megabytes,
    peerName: BASELINE,
    peer: peer.megabytes,
    atMost,
  };
}

async function smallTables({ engine, link }: Place): Promise<Comparison[]> {
  const work = oneUpdateIn(...Array.from({ length: 50 }, (_, index) => `table_${index}`));
  for (const table of work.tables) await createTable(engine, link, table, 200);
  const { own, peer } = await mediansInTurn(15, {
    own: () => timed(work, () => ours(link, work)),
    peer: () => timed(work, () => baseline(link, work)),
  });
  for (const table of work.tables) await link.run(`DROP TABLE ${table}`);
  return [time('50 tables, 10,000 rows', { ms: own }, { ms: peer }, 0.7)];
}

async function millionRows(place: Place): Promise<Comparison[]> {
  const { engine, link } = place;
  await createTable(engine, link, 'million', 1_000_000);
  const work = oneUpdateIn('million');
  const contenders = ['ours', 'knex', 'Kysely'] as const;
  const turns = await inTurn([...contenders, 'baseline'], (name) => take(place, name, work));
  const peer = turns.at(-1)!;
  const comparisons: Comparison[] = [];
  for (const [index, contender] of contenders.entries()) {
    const own = turns[index]!;
    const label =
      contender === 'ours' ? 'a million rows, one updated' : `the same through ${contender}`;
    comparisons.push(time(label, own, peer, MILLION_AT_MOST[engine]));
    comparisons.push(memory(own, peer, FLAT_MEGABYTES / peer.megabytes));
  }
  comparisons.push(await scoped(place, work));
  await link.run('DROP TABLE million');
  return comparisons;
}

/** The same check with a scope of 100 rows, against itself on a table that has only those rows. */
async function scoped({ engine, link }: Place, work: Work): Promise<Comparison> {
  await createTable(engine, link, 'hundred', 100);
  await link.run(`UPDATE million SET name = 'ours' WHERE id <= 100`);
  await link.run('CREATE INDEX by_name ON million (name)');
  await link.run(`ANALYZE ${engine === 'MariaDB' ? 'TABLE ' : ''}million`);
  const timeOn = (each: Work, options: SnapshotOptions) => (): Promise<number> =>
    timed(each, () => ours(link, each, link.connection, { ...options, tables: each.tables }));
  const { own, peer } = await mediansInTurn(15, {
    own: timeOn(work, { where: { million: { name: 'ours' } } }),
    peer: timeOn(oneUpdateIn('hundred'), {}),
  });
  await link.run('DROP TABLE hundred');
  const label = 'a scope of 100 rows in the million';
  return { work: label, unit: 'ms', ours: own, peerName: 'ours on 100 rows', peer, atMost: 3 };
}

async function manyUpdates(place: Place): Promise<Comparison[]> {
  const work = { tables: ['many'], action: 'UPDATE many SET score = score + 1', changed: 100_000 };
  const onNewTable = async (contender: Turn['contender']): Promise<Measurement> => {
    await createTable(place.engine, place.link, 'many', work.changed);
    return take(place, contender, work).finally(() => place.link.run('DROP TABLE many'));
  };
  const [own, peer] = await inTurn(['ours', 'baseline'], onNewTable);
  return [time('100,000 updated rows', own!, peer!, 1), memory(own!, peer!, 1)];
}

async function largeCell(place: Place): Promise<Comparison[]> {
  await createLargeCell(place.engine, place.link, 'files');
  const work = oneUpdateIn('files');
  const [own, peer] = await inTurn(['ours', 'baseline'], (name) => take(place, name, work));
  await place.link.run('DROP TABLE files');
  return [time('one 50 MB cell, unchanged', own!, peer!, 1), memory(own!, peer!)];
}

async function wrongRows({ engine, link }: Place): Promise<Comparison[]> {
  const db = database(link.connection, { timeout: 0, tables: ['listed'] });
  await createTable(engine, link, 'source', 2000);
  await createTable(engine, link, 'listed', 1);
  async function failOn(count: number): Promise<number> {
    await link.run('DELETE FROM listed');
    const inserted = Array.from({ length: count }, (_, index) => ({ id: index + 1, score: -1 }));
    const copy = (): Promise<unknown> =>
      link.run(`INSERT INTO listed SELECT * FROM source WHERE id <= ${count}`);
    const start = performance.now();
    const outcome = await db
      .expectChanges(copy, { listed: { inserted } })
      .catch((error: Error) => error.name);
    if (outcome !== 'AssertionError') throw new Error('The wrong rows were not reported.');
    return performance.now() - start;
  }
  const { all, quarter } = await mediansInTurn(5, {
    all: () => failOn(2000),
    quarter: () => failOn(500),
  });
  for (const table of ['source', 'listed']) await link.run(`DROP TABLE ${table}`);
  const work = '2,000 listed rows that do not match (4 is linear)';
  return [{ work, unit: 'ms', ours: all, peerName: 'ours on 500', peer: quarter, atMost: 5 }];
}

export const WORKLOADS: ((place: Place) => Promise<Comparison[]>)[] = [
  smallTables,
  millionRows,
  manyUpdates,
  largeCell,
  wrongRows,
];
