import { installed } from '@unflake/lib-testing/suites';
import { describe, expect, it } from 'vitest';
import { runProtractor } from './suite.ts';

const NOTE = /@unflake\/steady waited [\d.]+ m?s before this step, for GET \/api\/1000/;
const awaited = { specs: ['protractor/awaited.cjs'], SELENIUM_PROMISE_MANAGER: false };

describe('the Protractor plugin', () => {
  it('steadies the control flow beside our other plugins', async () => {
    const { failures, passes, output } = await runProtractor({
      specs: ['protractor/control-flow.cjs'],
      plugins: [{ package: '@unflake/conditions/protractor', trackWork: true }],
    });

    expect(Object.keys(failures), output).toEqual(['early isDisplayed', 'early invisibilityOf']);
    expect(passes).toBe(17);
    for (const message of Object.values(failures)) expect(message).toMatch(NOTE);
    // The spinner's request never ends, so a wait for it would be listed.
    expect(output).not.toContain('had not settled');
  });

  it.each([
    ['restartBrowserBetweenTests', { restartBrowserBetweenTests: true }, 1],
    ['Mocha', { framework: 'mocha', mochaOpts: { timeout: 60_000 } }, 1],
    [
      'shards',
      {
        specs: ['protractor/first.cjs', 'protractor/second.cjs'],
        capabilities: { shardTestFiles: true, maxInstances: 2 },
      },
      2,
    ],
  ])('works with await and %s', async (_, config, expectedPasses) => {
    const { failures, passes, output } = await runProtractor({ ...awaited, ...config });

    expect(Object.keys(failures), output).toEqual(['early isDisplayed']);
    expect(passes).toBe(expectedPasses);
    expect(output).toMatch(NOTE);
  });

  it('works with Cucumber', async () => {
    const { passes, output } = await runProtractor({
      ...awaited,
      specs: ['cucumber/saving.feature'],
      framework: 'custom',
      frameworkPath: installed('protractor-cucumber-framework'),
      cucumberOpts: { require: ['cucumber/steps.cjs'] },
    });

    expect(passes, output).toBe(1);
    expect(output).toMatch(NOTE);
  });

  it('waits for a long poll once, and not at all when it is declared', async () => {
    const specs = ['protractor/unsettled.cjs'];
    const first = await runProtractor({ specs, steady: { patience: 2000 } });
    const ignoreRequests = { containing: '/updates' };
    const second = await runProtractor({ specs, steady: { ignoreRequests } });

    expect([first.exitCode, second.exitCode], first.output + second.output).toEqual([0, 0]);
    expect(first.output).toMatch(
      /declare it: plugins: \[\{ package: .*, ignoreRequests: .*updates/,
    );
    expect(second.output).not.toContain('had not settled');
    expect(second.output).toMatch(
      /Fixed sleeps took 0\.5 s\. With sleeps: 'skip', the run would save 0\.5 s/,
    );
  });

  it('ends a sleep when nothing is pending', async () => {
    const { exitCode, output } = await runProtractor({
      specs: ['protractor/sleeps.cjs'],
      steady: { sleeps: 'skip' },
    });

    expect(exitCode, output).toBe(0);
  });

  it('stops the run for an option that it does not know', async () => {
    const { exitCode, output } = await runProtractor({ ...awaited, steady: { patiense: 1 } });

    expect(exitCode).not.toBe(0);
    expect(output).toMatch(/patiense[^]*patience/);
  });
});
