import { expect, it } from 'vitest';
import { jasmineNeighbours, mochaNeighbours } from './contract/neighbours.ts';
import { program, withReporter } from './runners.ts';

jasmineNeighbours('jasmine');
mochaNeighbours('mocha');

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
