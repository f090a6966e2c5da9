// Whole runs of 10,000 empty tests, where a reporter's share of the time is at its largest.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mediansInTurn, report, type Comparison } from '../report.ts';

const SUITE = `for (let s = 0; s < 100; s++) {
  describe('suite ' + s, () => {
    for (let t = 0; t < 100; t++) it('does thing ' + t, () => {});
  });
}`;

const RUNNERS = [
  { name: 'Mocha', args: ['mocha/bin/mocha.js'], own: 'spec', rounds: 9 },
  { name: 'Jasmine', args: ['jasmine/bin/jasmine.js'], own: undefined, rounds: 5 },
  { name: 'Vitest', args: ['vitest/vitest.mjs', 'run', '--globals'], own: 'verbose', rounds: 5 },
];

const modules = join(import.meta.dirname, '../../../node_modules');
const folder = mkdtempSync(join(tmpdir(), 'unflake-bench-'));

function time([script = '', ...args]: string[], reporter: string | undefined): number {
  const flags = reporter ? [`--reporter=${reporter}`] : [];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(modules, script), ...args, ...flags, 'many.test.js'],
    { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 26, env: { ...process.env, NO_COLOR: '1' } },
  );
  const elapsed = performance.now() - start;
  if (status !== 0 || !/10000 (pass|specs)/.test(stdout)) {
    throw new Error(`${script} did not pass 10,000 tests.\n${stderr}`);
  }
  return elapsed;
}

try {
  symlinkSync(modules, join(folder, 'node_modules'));
  writeFileSync(join(folder, 'many.test.js'), SUITE);
  const comparisons: Comparison[] = [];
  for (const { name, args, own, rounds } of RUNNERS) {
    const { ours, peer } = await mediansInTurn(rounds, {
      ours: () => time(args, `@unflake/numbering/${name.toLowerCase()}`),
      peer: () => time(args, own),
    });
    const peerName = `its ${own ?? 'default'} reporter`;
    comparisons.push({
      work: `10,000 tests on ${name}`,
      unit: 'ms',
      ours,
      peerName,
      peer,
      atMost: 1.05,
    });
  }
  report(comparisons);
} finally {
  rmSync(folder, { recursive: true });
}
