import { expect, it } from 'vitest';
import { jasmine, jasmine2, mocha, protractor, vitest } from './runners.ts';
import { expectAllThreeStopped } from './three-files.ts';

const env = { NUMBERING: '1', REPORTER: '@unflake/numbering/mocha' };
const runners = Object.entries({ jasmine, jasmine2, mocha, vitest });

it.each(runners)('%s numbers the tests that are skipped', async (_name, run) => {
  const { exitCode, output, summaries, ran } = await run('fails', { env });
  expect(output).toMatch(/1\.2 next.*\[2\/3\]/);
  expect(output).toMatch(/2\.1 last.*\[3\/3\]/);
  expect(summaries).toEqual([expect.stringContaining('2 tests skipped')]);
  expect(ran).toEqual([]);
  expect(exitCode).toBeGreaterThan(0);
});

it.each(runners)('%s stops within the numbered tests that were asked for', async (_name, run) => {
  const { output, summaries, ran } = await run('numbered', { env: { UNFLAKE_ONLY: '1' } });
  expect(summaries, output).toEqual([expect.stringContaining('1.1 signs in": 1 test skipped')]);
  expect(ran).toEqual([]);
});

it.each(runners.slice(0, 3))(
  '%s stops within what its numbered reporter selects',
  async (_name, run) => {
    const { output, summaries } = await run('fails', { env: { ...env, UNFLAKE_ONLY: '1' } });
    expect(summaries, output).toEqual([expect.stringContaining('1 test skipped')]);
  },
);

it('stops three numbered shards', async () => {
  const outcome = await protractor('', { env: { ...env, SHARDED: '1' } });
  expectAllThreeStopped(outcome);
  expect(outcome.output).toMatch(/3\.1\.2 c2/);
});
