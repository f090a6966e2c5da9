import { describe, expect, it } from 'vitest';
import { briefly, useFixture } from './races.ts';

const { search } = useFixture('protractor');

describe('unflake-races on Protractor', { timeout: 400_000 }, () => {
  it('follows the control flow in shards, through npm run', async () => {
    const { report, output } = await search(['--', 'npm', 'run', 'e2e']);

    expect(briefly(report), output).toEqual([
      "early: expect($('#error').isDisplayed()).toBe(false);",
      "flaky: expect($('#out').getText()).toBe('Saved');",
      "flaky: $('#yes').click();",
    ]);
    expect(report.tests).toBe(6);
  });

  it('follows await through a page object, on Mocha and in TypeScript', async () => {
    const { report, output } = await search(['--', 'protractor', 'mocha.conf.cjs']);

    expect(report.races, output).toMatchObject([
      {
        test: 'menu › clicks before a script has loaded',
        kind: 'flaky',
        line: 14,
        via: { line: 6 },
      },
      { test: 'menu › sleeps with a timer', kind: 'flaky', line: 22 },
    ]);
  });
});
