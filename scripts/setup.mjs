// Installs what is missing before a command runs. It needs nothing but Node.
// Usage: node scripts/setup.mjs [browser] [databases] [java]
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { installSystemPackages } from './system-packages.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** @param {string} command @returns {void} */
function run(command) {
  const { status } = spawnSync(command, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {void} */
function installNodeModules() {
  const stamp = 'node_modules/.lockfile-hash';
  const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  run(existsSync('node_modules') ? 'npm install --include=dev --no-save' : 'npm ci --include=dev');
  writeFileSync(stamp, wanted);
}

/** It is bound to one version of Node, so loading it is the only test. @returns {boolean} */
function hasSqlite() {
  return spawnSync(process.execPath, ['-e', "require('better-sqlite3')(':memory:')"]).status === 0;
}

// better-sqlite3 builds from source where it cannot download a binary.
const groups = [...process.argv.slice(2), ...(hasSqlite() ? [] : ['compiler'])];
if (!(await installSystemPackages(groups))) process.exit(1);
installNodeModules();
if (!hasSqlite()) {
  console.log('Building better-sqlite3, which can take a minute or two.');
  process.env.JOBS ??= 'max';
  run('npm rebuild better-sqlite3 --ignore-scripts=false');
}
run('npm run --silent build');
