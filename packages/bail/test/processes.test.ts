import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { cucumber, jest, mocha, playwright, temporaryFolder, vitest } from './runners.ts';
import { expectAllThreeStopped } from './three-files.ts';

it("stops Mocha's workers", async () => {
  expectAllThreeStopped(await mocha('', { args: ['--parallel', '--jobs=2'], env: { FILES: '1' } }));
});

it.each<Record<string, string>>([{ POOL: 'forks' }, { POOL: 'threads', PROJECTS: '1' }])(
  "stops Vitest's workers, with %j",
  async (env) => {
    expectAllThreeStopped(await vitest('', { env: { FILES: 'a,b,c', ...env } }));
  },
);

it("stops Jest's workers, across projects", async () => {
  expectAllThreeStopped(await jest('', { env: { FILES: 'a,b,c', PROJECTS: '1' } }));
});

it("stops Playwright's workers", async () => {
  expectAllThreeStopped(await playwright('', { env: { FILES: 'a,b,c' } }));
});

it("stops Cucumber's workers", async () => {
  const outcome = await cucumber('', { args: ['--parallel=2'] });
  expect(outcome.skipped.sort(), outcome.output).toEqual(['a2', 'b2']);
  expect(outcome).toMatchObject({
    exitCode: 1,
    passed: ['b1'],
    summaries: ['Run stopped by the critical failure of "a > signs in": 2 tests skipped.'],
    leftovers: [],
  });
});

it('ignores and removes what a killed run left', async () => {
  const folder = temporaryFolder();
  // In a thread, the fixture's signal ends the whole of its own run.
  const killed = await vitest('killed', { folder, env: { POOL: 'threads' } });
  expect(killed.exitCode).toBeNull();
  expect(readFileSync(join(folder, killed.leftovers[0]!, 'stop'), 'utf8')).toContain('signs in');

  expect(await vitest('passes', { folder })).toMatchObject({
    exitCode: 0,
    skipped: [],
    leftovers: [],
  });
});

it('keeps two runs in the same folder apart', async () => {
  const folder = temporaryFolder();
  const log = join(temporaryFolder(), 'log');
  const stopped = vitest('held', { folder, log });
  try {
    await vi.waitFor(
      () => expect(readFileSync(log, 'utf8')).toContain('{"ran":"stopped"}'),
      100_000,
    );
    expect(await vitest('passes', { folder })).toMatchObject({ exitCode: 0, skipped: [] });
  } finally {
    appendFileSync(log, '{"ran":"released"}\n');
  }
  expect(await stopped).toMatchObject({ exitCode: 1, skipped: ['next', 'last'], leftovers: [] });
});
