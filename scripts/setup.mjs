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

if (!(await installSystemPackages(process.argv.slice(2)))) process.exit(1);
installNodeModules();
run('npm run --silent build');
