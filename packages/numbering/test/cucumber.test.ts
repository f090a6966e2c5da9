import { describe, expect, it } from 'vitest';
import { cucumberAt, cucumberContract, EVERYTHING, SMOKE } from './contract/cucumber.ts';
import { paste, protractor, protractorEnv } from './runners.ts';

cucumberContract('cucumber12');

describe('the newest', () => {
  const cucumber = cucumberAt('cucumber12');

  it("shows the last attempt and bail's reason, and reruns a whole group", async () => {
    const run = await cucumber(['--retry=1'], { BAIL: '1', FLAKY: '1' });
    expect(run.titles).toContain('~ 1.2.2 passes in the end (flaky, attempt 2)');
    expect(run.titles).toContain('- 2.3 ships (Group stopped by the failure of "Checkout > pays")');
    expect(run.totals).toEqual(['4 passed (1 flaky), 2 failed, 1 skipped']);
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

  it('gives the command for a flaky scenario', async () => {
    const args = ['--cucumberOpts.retry', '1', '--cucumberOpts.name', 'in the end'];
    const run = await protractor(config, args, { FLAKY: '1' });
    expect(run.output).toMatch(
      /Find the race: npx unflake-races -- npx protractor conf\.cjs .* --specs \S+a-shop\.feature:\d+$/m,
    );
  });

  it('gives shards the same numbers, and one summary', async () => {
    const capabilities = { shardTestFiles: true, maxInstances: 2 };
    const run = await protractor({ ...config, capabilities });
    expect(run.titles, run.output).toEqual(EVERYTHING);
    expect(run.totals).toEqual(['5 passed, 2 failed']);
    expect(run.exitCode).toBe(1);
  });
});
