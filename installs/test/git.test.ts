import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { useJobs } from './jobs.ts';
import { CHECKOUT, entryPoints, PACKAGES, succeed, tool, useFolder } from './user-folder.ts';

// This installs the last commit, not the working tree.
const folder = useFolder();
const expectJobDone = useJobs();
const specifiers = PACKAGES.flatMap(entryPoints).map((path) => `unflake/${path}`);

beforeAll(async () => {
  await succeed(folder, 'npm', ['install', '--prefer-offline', `git+file://${CHECKOUT}`]);
}, 900_000);

it('installs from git as one package', () => {
  expect(readdirSync(join(folder, 'node_modules')).filter((file) => file[0] !== '.')).toEqual([
    'unflake',
  ]);
});

it.each(PACKAGES)('unflake/%s does its job', (name) =>
  expectJobDone(process.execPath, folder, name, 'unflake/'),
);

it('resolves every entry point', async () => {
  await succeed(folder, process.execPath, [
    '-e',
    `${JSON.stringify(specifiers)}.map((s) => require.resolve(s))`,
  ]);
});

it.each([
  ['uses.mts', 'nodenext', 'nodenext'],
  ['uses.cts', 'nodenext', 'nodenext'],
  ['uses.ts', 'commonjs', 'node10'],
])('has types for %s with module %s', async (file, module, resolution) => {
  writeFileSync(
    join(folder, file),
    specifiers.map((s, i) => `export type Entry${i} = typeof import('${s}');\n`).join(''),
  );
  const options = [
    '--noEmit',
    '--strict',
    '--ignoreDeprecations',
    '6.0',
    '--module',
    module,
    '--moduleResolution',
    resolution,
  ];
  const nodeTypes = ['--types', 'node', '--typeRoots', join(CHECKOUT, 'node_modules/@types')];
  await succeed(folder, tool('tsc'), [...options, ...nodeTypes, file]);
});
