import { expect, it } from 'vitest';
import { runIn, withReporter, withWrappers } from './runners.ts';

const { vitest } = withReporter;

it('leads with the file, and reports every kind of failure', async () => {
  const run = await vitest(['--sequence.shuffle.tests', '--sequence.seed=3', '--maxWorkers=2']);
  expect(run.titles).toEqual([
    '- 1.1.2 is skipped',
    '- 1.1.4 gives up (no server)',
    '- 2.1.1 never runs',
    '~ 1.1.3 passes in the end (flaky, attempt 3)',
    '✓ 1.1.1.1 opens',
    '✓ 2.2 leaks',
    '✗ 1.1.1.2 differs',
  ]);
  expect([...run.counters].sort()).toEqual(['1/2', '1/4', '2/2', '2/4', '3/4', '4/4']);
  for (const text of ['a log line', '-   "id": 2', 'at a.mjs:6', 'no database', 'nobody caught']) {
    expect(run.output).toContain(text);
  }
  expect(run.output).toMatch(/^3 c\.mjs › .*\n {2}Error: cannot load/m);
  expect(run.totals).toEqual(['3 passed (1 flaky), 4 failed (3 outside a test), 3 skipped']);
  expect(run.exitCode).toBe(1);

  const again = await runIn('vitest', 'sh', ['-c', run.reruns[0]!]);
  expect(again.tests.filter((line) => line[0] !== '-')).toEqual(['✗ 1.1.1.2 differs [1/1]']);
});

it("keeps a file's number when it runs alone", async () => {
  expect((await vitest(['b.mjs'])).titles).toContain('✓ 2.2 leaks');
});

it('moves no number under --shard', async () => {
  const runs = await Promise.all([vitest(['--shard=1/2']), vitest(['--shard=2/2'])]);
  const files = runs.map((run) => [...new Set(run.output.match(/^\d \w\.mjs$/gm))]);
  expect(files.flat().sort()).toEqual(['1 a.mjs', '2 b.mjs', '3 c.mjs']);
});

it('does not ignore UNFLAKE_ONLY in silence', async () => {
  const run = await vitest(['a.mjs', '-t', 'opens'], { UNFLAKE_ONLY: '1.1.3' });
  expect(run.output).toContain('UNFLAKE_ONLY was not applied');
  expect(run.exitCode).toBe(1);
});

it('agrees with the wrappers, across files', async () => {
  const args = ['--reporter=@unflake/numbering/vitest'];
  const run = await withWrappers.vitest(args, { UNFLAKE_ONLY: '2.1.3.2' });
  expect(run.tests).toEqual(['✓ 2.1.3.2 saves [1/1]']);
  expect(run.output).toContain('2.1 user admin > 2.1.3 roles > 2.1.3.2 saves');
  expect(run.exitCode).toBe(0);

  const missing = await withWrappers.vitest(args, { UNFLAKE_ONLY: '3' });
  expect(missing.output).toContain('asks for 3,');
  expect(missing.exitCode).toBe(1);
});
