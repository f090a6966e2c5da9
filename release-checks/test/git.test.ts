import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { otherNode } from '@unflake/lib-testing';
import { beforeAll, expect, it } from 'vitest';
import { CHECKOUT, ENTRY_POINTS, PACKAGES, tool } from './checkout.ts';
import { useJobs } from './jobs.ts';
import { expectToCompile, OLD_COMPILERS } from './old-compilers.ts';
import { succeed, useFolder } from './user-folder.ts';

// This installs the last commit, not the working tree.
const folder = useFolder();
const expectJobDone = useJobs();
const specifiers = ENTRY_POINTS.map((path) => `unflake/${path}`);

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

it("has types for Node's own module resolution", async () => {
  const files = ['uses.mts', 'uses.cts'];
  const uses = specifiers.map((s, i) => `export type Entry${i} = typeof import('${s}');\n`);
  for (const file of files) writeFileSync(join(folder, file), uses.join(''));
  const options = ['--noEmit', '--strict', '--skipDefaultLibCheck', '--module', 'nodenext'];
  const nodeTypes = ['--types', 'node', '--typeRoots', join(CHECKOUT, 'node_modules/@types')];
  await succeed(folder, tool('tsc'), [...options, ...nodeTypes, ...files]);
});

it('compiles on current TypeScript', () => expectToCompile(folder, 'unflake/'));

// One for each set of older declarations.
it.each([OLD_COMPILERS[0]!, OLD_COMPILERS.at(-1)!])(
  'compiles on TypeScript %s',
  (typescript, nodeTypes) => expectToCompile(folder, 'unflake/', { typescript, nodeTypes }),
);

it('runs on Node 14', async () =>
  expectJobDone(await otherNode(14), folder, 'numbering', 'unflake/'));
