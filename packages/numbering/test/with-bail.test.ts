import { expect, it } from 'vitest';
import { countTo, fixtures, protractor, withReporter } from './runners.ts';

const jasmineArgs = ['--helper=add-bail.cjs', '--random=false', 'critical.cjs'];

it.each([
  ['Jasmine', true, () => withReporter.jasmine(jasmineArgs, { UNFLAKE_ONLY: '1,2' })],
  ['Mocha', false, () => withReporter.mocha(['--require=@unflake/bail/mocha', 'critical.cjs'])],
  ['Vitest', true, () => withReporter.vitest(['--root', fixtures('bail')])],
])('counts what bail skips on %s', async (_, hasReason, start) => {
  const run = await start();
  expect(run.counters).toEqual(countTo(4));
  expect(run.tests[2]).toMatch(hasReason ? /^- .*signs out \(.*signs in/ : /^- .*signs out/);
  expect(run.totals).toEqual(['1 passed, 1 failed, 3 skipped']);
  expect(run.output.match(/2 tests skipped/g)).toHaveLength(1);
  expect(run.exitCode).not.toBe(0);
});

it('counts what bail skips in later shards', async () => {
  const run = await protractor({
    specs: ['../suites/critical.cjs', 'specs/a.cjs'],
    capabilities: { shardTestFiles: true, maxInstances: 1 },
    bail: true,
  });
  expect(run.counters).toEqual([...countTo(4), ...countTo(3)]);
  expect(run.tests.at(-1)).toMatch(/^- 1\.1\.2\.2 finds a team \(.*signs in/);
  expect(run.totals).toEqual(['1 passed, 1 failed, 6 skipped']);
  expect(run.output.match(/5 tests skipped/g)).toHaveLength(1);
  expect(run.exitCode).not.toBe(0);
});
