import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { CHECKOUT, LIBRARIES, manualPages, PACKAGES, read, shippedPages } from './checkout.ts';
import { examplesIn } from './examples.ts';
import { typeCheckExamples } from './type-check.ts';
import { useFolder } from './user-folder.ts';

const folder = useFolder();
const pages = manualPages();
const linksIn = (page: string) => [
  ...read(page)
    .replace(/^```.*?^```/gms, '')
    .matchAll(/]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g),
];

it('has examples that type-check against the built packages', async () => {
  for (const page of ['README.md', ...PACKAGES.map((name) => `packages/${name}/README.md`)]) {
    expect(examplesIn([page]), page).not.toEqual({});
  }
  await typeCheckExamples(folder, examplesIn(pages));
});

it.each(pages)('%s keeps the scaffolding of its examples out of sight', (page) => {
  expect(
    read(page)
      .replace(/<!--.*?-->/gs, '')
      .match(/^declare (const|function).*/gm),
  ).toBeNull();
});

it.each(PACKAGES)('the manual of %s links to no file that its tarball lacks', (name) => {
  const shipped = ['', 'LICENSE', ...shippedPages(name)];
  const links = shippedPages(name).flatMap((page) => linksIn(`packages/${name}/${page}`));
  expect(links.map(([, path]) => path!).filter((path) => !shipped.includes(path))).toEqual([]);
});

it.each(pages)('%s links only to what exists', (page) => {
  const broken = linksIn(page).filter(([, path, anchor]) => {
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
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it.each(LIBRARIES)('the manual of %s names everything that it exports', async (name) => {
  const exported = Object.keys(await import(`@unflake/${name}`));
  const manual = shippedPages(name)
    .map((page) => read(`packages/${name}/${page}`))
    .join('\n');
  expect(exported.filter((word) => !new RegExp(`\\b${word}\\b`).test(manual))).toEqual([]);
});
