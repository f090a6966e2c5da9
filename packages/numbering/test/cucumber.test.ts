import { describe, expect, it } from 'vitest';
import { countTo, paste, program, protractor, protractorEnv } from './runners.ts';

const EVERYTHING = [
  '✓ 1.1 opens',
  '✓ 1.2.1.1 sells 1',
  '✓ 1.2.2 passes in the end',
  '✓ 2.1 adds',
  '✓ 2.3 ships',
  '✗ 1.2.1.2 sells 0',
  '✗ 2.2 pays',
];
const SMOKE = ['✓ 1.1 opens', '✓ 2.3 ships', '✗ 1.2.1.2 sells 0'];

function cucumberAt(PACKAGE: string) {
  const flags = ['--require=steps.cjs', '--format', '@unflake/numbering/cucumber'];
  const start = program(`${PACKAGE}/bin/cucumber.js`, 'cucumber', ...flags);
  return (args: string[], env = {}) => start(args, { PACKAGE, ...env });
}

describe.each(['cucumber9', 'cucumber12'])('%s', (PACKAGE) => {
  const cucumber = cucumberAt(PACKAGE);

  it('numbers features, rules, scenarios and rows in any order, and reruns a row', async () => {
    const run = await cucumber(['--order', 'random:7']);
    expect(run.titles, run.output).toEqual(EVERYTHING);
    const order = run.tests.map((line) => line.slice(2));
    expect(order).not.toEqual([...order].sort());
    expect(run.counters).toEqual(countTo(7));
    expect(run.output).toMatch(/there are 0 items \(.*a-shop\.feature:12\)\n.*the shelf is empty/);
    expect(run.output).toMatch(/at .*steps\.cjs:9/);
    expect(run.output).toContain("Given('nobody has written this'");
    expect(run.exitCode).toBe(1);

    const again = await paste('cucumber', run.reruns[0], { PACKAGE });
    expect(again.tests).toEqual(['✗ 1.2.1.2 sells 0 [1/1]']);
  });

  it('keeps the numbers under tags, in parallel', async () => {
    const run = await cucumber(['--tags', '@smoke', '--parallel', '2']);
    expect(run.titles, run.output).toEqual(SMOKE);
    expect(run.counters).toEqual(countTo(3));
  });
});

describe('the newest', () => {
  const cucumber = cucumberAt('cucumber12');

  it("shows the last attempt and bail's reason, and reruns a whole group", async () => {
    const run = await cucumber(['--retry=1'], { BAIL: '1', FLAKY: '1' });
    expect(run.titles).toContain('✓ 1.2.2 passes in the end (attempt 2)');
    expect(run.titles).toContain('- 2.3 ships (Group stopped by the failure of "Checkout > pays")');
    expect(run.totals).toEqual(['4 passed, 2 failed, 1 skipped']);
    expect(run.reruns[1]).toMatch(/ features\/b-checkout\.feature$/);
  });

  it('fails a pending scenario only where Cucumber does', async () => {
    const strict = await cucumber(['pending.feature']);
    expect(strict).toMatchObject({ totals: ['0 passed, 1 failed'], exitCode: 1 });
    const options = ['--format-options', '{"numbering":{"start":5}}'];
    const lax = await cucumber(['--no-strict', 'pending.feature', ...options]);
    expect(lax).toMatchObject({ tests: ['- 5.1 waits (pending) [1/1]'], exitCode: 0 });
  });

  it('does not ignore UNFLAKE_ONLY in silence', async () => {
    const run = await cucumber(['--name=opens'], { UNFLAKE_ONLY: '1.1' });
    expect(run.output).toContain('UNFLAKE_ONLY cannot work under Cucumber');
    expect(run.exitCode).toBe(1);
  });
});

describe('through Protractor', () => {
  const config = {
    framework: 'custom',
    directConnect: true,
    specs: ['../cucumber/features/*.feature'],
    cucumberOpts: { require: '../cucumber/steps.cjs', format: 'summary' },
  };

  it('numbers under tags, and reruns a row', async () => {
    const run = await protractor(config, ['--cucumberOpts.tags', '@smoke']);
    expect(run.titles, run.output).toEqual(SMOKE);
    expect(run.exitCode).toBe(1);

    const again = await paste('protractor', run.reruns[0], protractorEnv(config));
    expect(again.tests, again.output).toEqual(['✗ 1.2.1.2 sells 0 [1/1]']);
  });

  it('gives shards the same numbers, and one summary', async () => {
    const capabilities = { shardTestFiles: true, maxInstances: 2 };
    const run = await protractor({ ...config, capabilities });
    expect(run.titles, run.output).toEqual(EVERYTHING);
    expect(run.totals).toEqual(['5 passed, 2 failed']);
    expect(run.exitCode).toBe(1);
  });
});
