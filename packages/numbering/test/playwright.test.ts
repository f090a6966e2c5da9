import { describe, expect, it } from 'vitest';
import { paste, program, temporaryFolder } from './runners.ts';

const envOf = (PACKAGE: string) => ({ PACKAGE, OUTPUT: temporaryFolder() });
const playwrightAt =
  (name: string) =>
  (args: string[], env = {}) =>
    program(`${name}/cli.js`, 'playwright', 'test')(args, { ...envOf(name), ...env });

describe.each(['playwright146', '@playwright/test'])('%s', (name) => {
  const playwright = playwrightAt(name);

  it('leads with the file, reports every kind of result, and reruns a whole group', async () => {
    const run = await playwright([]);
    expect(run.tests, run.output).toEqual([
      '✓ 1.1.1.1 opens [1/4]',
      '✗ 1.1.1.2 differs [2/4]',
      '- 1.1.2 is skipped',
      '✓ 1.1.3.1 passes in the end (attempt 2) [3/4]',
      '- 1.1.4 gives up (no server) [4/4]',
      '✓ 2.1 stands alone [1/4]',
      '✓ 2.2.1 adds [2/4]',
      '✗ 2.2.2 pays [3/4]',
      '- 2.2.3 ships (Group stopped by the failure of "checkout > pays") [4/4]',
    ]);
    for (const text of ['a log line', '-   "id": 2', 'a.cjs:6']) expect(run.output).toContain(text);
    expect(run.totals).toEqual(['4 passed, 2 failed, 3 skipped']);
    expect(run.exitCode).toBe(1);

    const again = await paste('playwright', run.reruns[1], envOf(name));
    expect(again.tests.slice(0, 2)).toEqual(['✓ 2.2.1 adds [1/3]', '✗ 2.2.2 pays [2/3]']);
  });

  it('keeps the numbers under --grep, in each project', async () => {
    const run = await playwright(['--grep', 'ships'], { PROJECTS: '1' });
    expect(run.tests, run.output).toEqual(['✓ 2.2.3 ships [1/1]', '✓ 2.2.3 ships [1/1]']);
    expect(run.output.match(/^2 b.*/gm)).toEqual(['2 b.cjs [wide]', '2 b.cjs [narrow]']);
    expect(run.exitCode).toBe(0);
  });
});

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

it('does not ignore UNFLAKE_ONLY in silence on a version that cannot obey it', async () => {
  const run = await playwrightAt('playwright146')(['--grep=alone'], { UNFLAKE_ONLY: '1' });
  expect(run.output).toContain('UNFLAKE_ONLY was not applied');
  expect(run.exitCode).toBe(1);
});
