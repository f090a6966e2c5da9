import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const CHECKOUT = join(import.meta.dirname, '../..');

export const PACKAGES = readdirSync(join(CHECKOUT, 'packages'));

/** `races` is a command, and exports nothing. */
export const LIBRARIES = PACKAGES.filter((name) => name !== 'races');

export const read = (path: string) => readFileSync(join(CHECKOUT, path), 'utf8');

/** Such as `numbering` and `numbering/mocha`. */
function entryPoints(name: string) {
  const paths = Object.keys(JSON.parse(read(`packages/${name}/package.json`)).exports);
  return paths.filter((path) => path !== './package.json').map((path) => name + path.slice(1));
}

export const ENTRY_POINTS = PACKAGES.flatMap(entryPoints);

export function declarationsOf(entryPoint: string) {
  const [name, file = 'index'] = entryPoint.split('/');
  return join(CHECKOUT, `packages/${name}/dist/${file}.d.mts`);
}

export function manualPages() {
  const listed = execFileSync('git', ['ls-files', '*.md'], { cwd: CHECKOUT, encoding: 'utf8' });
  return listed.trim().split('\n');
}

/** The pages of a package's manual that its tarball holds. */
export function shippedPages(name: string) {
  const { files } = JSON.parse(read(`packages/${name}/package.json`)) as { files: string[] };
  return ['README.md', ...files.filter((file) => file.endsWith('.md'))];
}

export function tool(name: string) {
  return join(CHECKOUT, 'node_modules/.bin', name);
}
