import { startMariaDb, startPostgres } from '@unflake/lib-testing';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { report, type Comparison } from '../report.ts';
import { connect, type Address, type Engine } from './engines.ts';
import { WORKLOADS } from './workloads.ts';

// To run only some workloads, give their names, such as smallTables, as arguments to this file.
const names = process.argv.slice(2);
const chosen = WORKLOADS.filter(({ name }) => names.length === 0 || names.includes(name));
const comparisons: Comparison[] = [];

async function compare(engine: Engine, address: Address): Promise<void> {
  if (engine === 'MariaDB') {
    // For the large cell. It holds from the next connection on.
    const first = await connect(engine, address);
    await first.run(`SET GLOBAL max_allowed_packet = ${2 ** 27}`);
    await first.close();
  }
  const link = await connect(engine, address);
  for (const workload of chosen) {
    const rows = await workload({ engine, address, link });
    comparisons.push(...rows.map((row) => ({ ...row, work: `${engine}: ${row.work}` })));
  }
  await link.close();
}

for (const [engine, start] of [
  ['PostgreSQL', startPostgres],
  ['MariaDB', startMariaDb],
] as const) {
  const server = await start();
  await compare(engine, server.connection).finally(() => server.stop());
}
const folder = mkdtempSync(join(tmpdir(), 'db-assert-bench-'));
await compare('SQLite', join(folder, 'bench.db')).finally(() =>
  rmSync(folder, { recursive: true }),
);
report(comparisons);
