import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { PACKAGES, shippedPages, tool } from './checkout.ts';
import { useJobs } from './jobs.ts';
import { expectToCompile } from './old-compilers.ts';
import { packAll, succeed, useFolder } from './user-folder.ts';

const expectJobDone = useJobs();
const packed = useFolder();
let tarballs: Record<string, string>;

beforeAll(async () => void (tarballs = await packAll(packed)));

it('has types for every export, on current TypeScript', async () => {
  await succeed(packed, 'npm', ['install', ...Object.values(tarballs).map((file) => `./${file}`)]);
  await expectToCompile(packed, '@unflake/');
});

describe.each(PACKAGES)('the packed %s', (name) => {
  const folder = useFolder();
  const tarball = () => join(packed, tarballs[name]!);

  beforeAll(async () => void (await succeed(folder, 'npm', ['install', tarball()])));

  it('brings in nothing else, and has its manual and licence', () => {
    const installed = (path: string) =>
      readdirSync(join(folder, 'node_modules', path)).filter((file) => file[0] !== '.');
    expect([installed(''), installed('@unflake')]).toEqual([['@unflake'], [name]]);
    expect(installed(`@unflake/${name}`).sort()).toEqual([
      'LICENSE',
      ...shippedPages(name),
      ...(name === 'races' ? ['bin'] : []),
      'dist',
      'package.json',
    ]);
  });

  it('has keywords, and a manual that says how to install it', () => {
    const shipped = (file: string) =>
      readFileSync(join(folder, 'node_modules/@unflake', name, file), 'utf8');
    expect(JSON.parse(shipped('package.json')).keywords).toContainEqual(expect.any(String));
    expect(shipped('README.md')).toMatch(new RegExp(`^npm install .*unflake[-/]${name}`, 'm'));
  });

  it('does its job', () => expectJobDone(process.execPath, folder, name, '@unflake/'));

  it('satisfies publint and are-the-types-wrong', async () => {
    expect(await succeed(folder, tool('publint'), ['run', '--strict', tarball()])).toContain(
      'All good',
    );
    if (name === 'races') return;
    expect(await succeed(folder, tool('attw'), ['--profile', 'strict', tarball()])).toContain(
      'No problems found',
    );
  });
});
