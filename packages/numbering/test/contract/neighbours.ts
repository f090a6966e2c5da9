import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder, withReporter } from '../runners.ts';

export function jasmineNeighbours(name: 'jasmine3' | 'jasmine') {
  describe(`${name}, after clearReporters`, () => {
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
}

export function mochaNeighbours(name: 'mocha10' | 'mocha') {
  describe(name, () => {
    it("sets what Mocha's own reporters set", async () => {
      const { output } = await withReporter[name](['screenshot.cjs', 'example.cjs']);
      expect(output).toContain('screenshot of "nobody was found"');
      expect(output).toContain('speed: string');
    });
  });
}
