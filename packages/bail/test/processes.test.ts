import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { mocha, temporaryFolder, vitest } from './runners.ts';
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
