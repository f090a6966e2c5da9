import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { program, temporaryFolder, withReporter } from './runners.ts';

describe.each(['jasmine3', 'jasmine'] as const)('%s, after clearReporters', (name) => {
  const start = (env: Record<string, string>) =>
    withReporter[name](['--helper=add-others.cjs', 'example.cjs'], env);

  it('prints each spec once, and leaves the JUnit file alone', async () => {
    const JUNIT = temporaryFolder();
    const run = await start({ JUNIT });
    expect(run.tests, run.output).toHaveLength(5);
    expect(run.output.match(/shows the title/g)).toHaveLength(1);
    expect(run.totals).toEqual(['3 passed, 1 failed, 1 skipped']);
    expect(readFileSync(join(JUNIT, 'junitresults.xml'), 'utf8')).toContain('nobody was found');
    expect(run.exitCode).not.toBe(0);
  });

  it.each(['9', '1.1,9'])('fails on UNFLAKE_ONLY=%s', async (UNFLAKE_ONLY) => {
    const run = await start({ UNFLAKE_ONLY });
    expect(run.output).toContain('asks for 9,');
    expect(run.exitCode).not.toBe(0);
  });
});

describe.each(['mocha10', 'mocha'] as const)('%s', (name) => {
  it("sets what Mocha's own reporters set", async () => {
    const { output } = await withReporter[name](['screenshot.cjs', 'example.cjs']);
    expect(output).toContain('screenshot of "nobody was found"');
    expect(output).toContain('speed: string');
  });
});

it('works under mocha-multi-reporters', async () => {
  const mocha = program('mocha/bin/mocha.js', 'suites', '--reporter=mocha-multi-reporters');
  const run = await mocha(['-O', 'configFile=multi.json', 'example.cjs'], { UNFLAKE_ONLY: '1.2' });
  expect(run.tests, run.output).toEqual([
    '✗ 1.2.1 finds a user [1/2]',
    '✓ 1.2.2 finds a team [2/2]',
  ]);
  expect(run.output).toContain('not ok 1 Main page Search finds a user');
  expect(run.exitCode).toBe(1);
});

it("keeps Vitest's message that there are no test files", async () => {
  const run = await withReporter.vitest(['no-such-file']);
  expect(run.output).toContain('No test files found');
  expect(run.exitCode).toBe(1);
});
