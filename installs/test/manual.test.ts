import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { CHECKOUT, PACKAGES, succeed, tool, useFolder } from './user-folder.ts';

const folder = useFolder();
const pages = (await succeed(CHECKOUT, 'git', ['ls-files', '*.md'])).trim().split('\n');
const read = (page: string) => readFileSync(join(CHECKOUT, page), 'utf8');

it('has examples that type-check against the built packages', async () => {
  for (const page of pages) {
    const examples = [...read(page).matchAll(/^```ts\n(.*?)^```/gms)];
    if (page === 'README.md' || page.startsWith('packages/'))
      expect(examples, page).not.toEqual([]);
    mkdirSync(join(folder, page), { recursive: true });
    for (const { 1: code, index } of examples) {
      // Blank lines in front, so that an error names the page's own line.
      const lead = read(page).slice(0, index).replace(/[^\n]/g, '') + '\n';
      writeFileSync(join(folder, page, `line-${lead.length}.mts`), lead + code);
    }
  }
  symlinkSync(join(CHECKOUT, 'node_modules'), join(folder, 'node_modules'));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    types: ['node'],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  await succeed(folder, tool('tsc'), []);
});

it.each(pages)('%s links only to what exists', (page) => {
  const prose = read(page).replace(/^```.*?^```/gms, '');
  const broken = [...prose.matchAll(/]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].filter(
    ([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(join(CHECKOUT, target))) return true;
      const slug = (heading: string) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replace(/ /g, '-');
      return (
        anchor &&
        !read(target)
          .match(/(?<=^#+ ).*/gm)
          ?.map(slug)
          .includes(anchor)
      );
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

it.each(PACKAGES)('the README of %s names everything that it exports', async (name) => {
  const exported = Object.keys(await import(`@unflake/${name}`));
  const manual = read(`packages/${name}/README.md`);
  expect(exported.filter((word) => !new RegExp(`\\b${word}\\b`).test(manual))).toEqual([]);
});
