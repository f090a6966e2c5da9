import { describe, expect, it } from 'vitest';
import { playwrightAt, playwrightContract } from './contract/playwright.ts';

playwrightContract('@playwright/test');

describe('the newest', () => {
  const playwright = playwrightAt('@playwright/test');

  it('keeps the numbers under --shard, and takes options', async () => {
    const run = await playwright(['--shard=2/2', '--list'], { FORMAT: '#{number}' });
    expect(run.output).toMatch(/^#2 b\.cjs\n {2}#2\.1 stands alone\n/);
  });

  it('runs by number, and fails on one that matches nothing', async () => {
    const run = await playwright([], { UNFLAKE_ONLY: '2.1,7' });
    expect(run.tests, run.output).toEqual(['✓ 2.1 stands alone [1/1]']);
    expect(run.output).toContain('asks for 7,');
    expect(run.exitCode).toBe(1);
  });
});
