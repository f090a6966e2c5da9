// Whole runs of empty tests, where a reporter's share of the time is at its largest.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mediansInTurn, report, type Comparison } from '../report.ts';
import { FILES, RUNS, type Run } from './runs.ts';

const modules = join(import.meta.dirname, '../../../node_modules');
const folder = mkdtempSync(join(tmpdir(), 'unflake-bench-'));

function time({ program, args, flag, tests }: Run, reporter: string | undefined): number {
  const flags = reporter ? [`${flag}=${reporter}`] : [];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(modules, program), ...args, ...flags],
    { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 26, env: { ...process.env, NO_COLOR: '1' } },
  );
  const elapsed = performance.now() - start;
  if (status !== 0 || !new RegExp(`\\b${tests} (pass|specs)`).test(stdout)) {
    throw new Error(`${program} did not pass ${tests} tests.\n${stderr}`);
  }
  return elapsed;
}

try {
  symlinkSync(modules, join(folder, 'node_modules'));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const comparisons: Comparison[] = [];
  for (const run of RUNS) {
    const { ours, peer } = await mediansInTurn(run.rounds, {
      ours: () => time(run, `@unflake/numbering/${run.entry}`),
      peer: () => time(run, run.own),
    });
    comparisons.push({
      work: `${run.tests.toLocaleString('en')} tests on ${run.name}`,
      unit: 'ms',
      ours,
      peerName: `its ${run.own ?? 'default'} reporter`,
      peer,
      atMost: 1.1,
    });
  }
  report(comparisons);
} finally {
  rmSync(folder, { recursive: true });
}
