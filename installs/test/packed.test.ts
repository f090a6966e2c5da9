import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { otherNode } from '@unflake/lib-testing';
import { beforeAll, describe, expect, it } from 'vitest';
import { useJobs } from './jobs.ts';
import { CHECKOUT, PACKAGES, succeed, tool, useFolder } from './user-folder.ts';

const VERSIONS = [16, 20, 24];
const nodes = new Map<number, string>();
const expectJobDone = useJobs();

beforeAll(async () => {
  for (const version of VERSIONS) nodes.set(version, await otherNode(version));
}, 600_000);

describe.each(PACKAGES)('the packed %s', (name) => {
  const folder = useFolder();
  let tarball: string;

  beforeAll(async () => {
    await succeed(join(CHECKOUT, 'packages', name), 'npm', ['pack', '--pack-destination', folder]);
    tarball = readdirSync(folder).find((file) => file.endsWith('.tgz'))!;
    await succeed(folder, 'npm', ['install', `./${tarball}`]);
  });

  it('brings in nothing else, and has its manual and licence', () => {
    const installed = (path: string) =>
      readdirSync(join(folder, 'node_modules', path)).filter((file) => file[0] !== '.');
    expect([installed(''), installed('@unflake')]).toEqual([['@unflake'], [name]]);
    expect(installed(`@unflake/${name}`).sort()).toEqual([
      'LICENSE',
      'README.md',
      'dist',
      'package.json',
    ]);
  });

  it.each(VERSIONS)('does its job on Node %i', (version) =>
    expectJobDone(nodes.get(version)!, folder, name, '@unflake/'),
  );

  it('satisfies publint and are-the-types-wrong', async () => {
    expect(await succeed(folder, tool('publint'), ['run', '--strict', tarball])).toContain(
      'All good',
    );
    expect(await succeed(folder, tool('attw'), ['--profile', 'strict', tarball])).toContain(
      'No problems found',
    );
  });
});
