import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';

const docs = join(__dirname, '../../docs');
const read = (path: string) => readFileSync(join(docs, path), 'utf8');
const linesOf = (code: string) =>
  code
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

// A `typescript` block quotes the file that is linked last before it.
const excerpts = ['from-protractor.md'].flatMap((page) =>
  [...read(page).matchAll(/```typescript\n(.*?)```/gs)].map(({ 1: code, index }) => {
    const links = read(page)
      .slice(0, index)
      .match(/(?<=]\()\.\.\/e2e\/[^)]+/g)!;
    return [links.at(-1)!, code!] as const;
  }),
);

it('has a recipe for every spec', () => {
  const specs = readdirSync(join(__dirname, '../specs')).map((name) => `../e2e/specs/${name}`);
  expect(specs.filter((path) => !read('recipes.md').includes(`](${path})`))).toEqual([]);
});

it.each(excerpts)('quotes %s as it is', (path, code) => {
  let rest = linesOf(read(path));
  for (const line of linesOf(code)) {
    expect(rest).toContain(line);
    rest = rest.slice(rest.indexOf(line) + 1);
  }
});
