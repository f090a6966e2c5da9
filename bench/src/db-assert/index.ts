import { run, startMariaDb, startPostgres } from '@unflake/lib-testing';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, report, type Comparison } from '../report.ts';
import { connect, createTable, type Address, type Engine } from './engines.ts';
import type { Measurement, Turn } from './measure.ts';

const ROUNDS = 3;
const BASELINE = 'SELECT * twice and a Map';
const SPEED_UP: Record<Engine, number> = { PostgreSQL: 5, MariaDB: 1.5, SQLite: 1.5 };

async function take(turn: Turn): Promise<Measurement> {
  const script = join(import.meta.dirname, 'measure.ts');
  const { exitCode, output } = await run(process.execPath, [
    '--import',
    'tsx',
    script,
    JSON.stringify(turn),
  ]);
  if (exitCode !== 0) throw new Error(output);
  return JSON.parse(output) as Measurement;
}

async function measure(
  engine: Engine,
  address: Address,
  { tableCount = 1, rows = 0, repeats = 1, rounds = ROUNDS },
): Promise<Record<Turn['contender'], Measurement>> {
  const link = await connect(engine, address);
  const tables = Array.from({ length: tableCount }, (_, index) => `table_${index}`);
  for (const table of tables) await createTable(engine, link, table, rows / tableCount);
  const samples = { ours: [] as Measurement[], baseline: [] as Measurement[] };
  for (let round = 0; round < rounds; round++) {
    for (const contender of ['ours', 'baseline'] as const) {
      samples[contender].push(await take({ engine, address, contender, tables, repeats }));
    }
  }
  for (const table of tables) await link.run(`DROP TABLE ${table}`);
  await link.close();
  const middle = (all: Measurement[]): Measurement => ({
    ms: median(all.map(({ ms }) => ms)),
    megabytes: median(all.map(({ megabytes }) => megabytes)),
  });
  return { ours: middle(samples.ours), baseline: middle(samples.baseline) };
}

async function compare(engine: Engine, address: Address): Promise<Comparison[]> {
  const usual = await measure(engine, address, {
    tableCount: 50,
    rows: 10_000,
    repeats: 9,
    rounds: 1,
  });
  const quarter = await measure(engine, address, { rows: 250_000 });
  const { ours, baseline } = await measure(engine, address, { rows: 1_000_000 });
  return [
    {
      work: `${engine}: a million rows, one updated`,
      unit: 'ms',
      ours: ours.ms,
      peerName: BASELINE,
      peer: baseline.ms,
      atMost: 1 / SPEED_UP[engine],
    },
    {
      work: `${engine}: extra memory for that (target 50 MB)`,
      unit: 'MB',
      ours: ours.megabytes,
      peerName: BASELINE,
      peer: baseline.megabytes,
      atMost: 50 / baseline.megabytes,
    },
    {
      work: `${engine}: growth (4 is linear)`,
      unit: 'ms',
      ours: ours.ms,
      peerName: 'ours on 250,000 rows',
      peer: quarter.ours.ms,
      atMost: 5,
    },
    {
      work: `${engine}: 50 tables, 10,000 rows (target 200 ms)`,
      unit: 'ms',
      ours: usual.ours.ms,
      peerName: BASELINE,
      peer: usual.baseline.ms,
      atMost: 200 / usual.baseline.ms,
    },
  ];
}

const comparisons: Comparison[] = [];
for (const [engine, start] of [
  ['PostgreSQL', startPostgres],
  ['MariaDB', startMariaDb],
] as const) {
  const server = await start();
  comparisons.push(...(await compare(engine, server.connection).finally(() => server.stop())));
}
const folder = mkdtempSync(join(tmpdir(), 'db-assert-bench-'));
try {
  comparisons.push(...(await compare('SQLite', join(folder, 'bench.db'))));
} finally {
  rmSync(folder, { recursive: true });
}
report(comparisons);
