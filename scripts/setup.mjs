// Installs what is missing before a command runs. It needs nothing but Node.
// Usage: node scripts/setup.mjs [--light] [conda] [browser] [engines] [databases] [java]
// With --light, it installs only the dependencies in e2e/package.json: enough to build, and to run the demo.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { findProgram } from '../libs/testing/src/programs.mjs';
import { installSystemPackages } from './system-packages.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const isLight = process.argv.includes('--light');
const groups = process.argv.slice(2).filter((argument) => !['--light', 'conda'].includes(argument));

/** The native modules of the database tests, which compile where they cannot download a binary. */
const NATIVE_MODULES = [
  { name: 'better-sqlite3', use: "require('better-sqlite3')(':memory:')", flags: '' },
  // No benchmark uses this one, and without optimising it builds much sooner.
  { name: 'sqlite3', use: "require('sqlite3')", flags: 'CFLAGS=-O0 CXXFLAGS=-O0' },
];

/** @param {string} command @returns {void} */
function run(command) {
  const { status } = spawnSync(command, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {void} */
function installNodeModules() {
  const stamp = 'node_modules/.lockfile-hash';
  const everything = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  const wanted = isLight ? `${everything} light` : everything;
  if (existsSync(stamp) && [everything, wanted].includes(readFileSync(stamp, 'utf8'))) return;
  const install = existsSync('node_modules') ? 'npm install --no-save' : 'npm ci';
  const only = '--omit=dev --workspace e2e --workspace packages --workspace libs';
  run(`${install} ${isLight ? only : '--include=dev'}`);
  writeFileSync(stamp, wanted);
}

/** @returns {Promise<void>} */
async function buildNativeModules() {
  // Each is bound to one version of Node, so loading it is the only test.
  const broken = NATIVE_MODULES.filter(
    ({ use }) => spawnSync(process.execPath, ['-e', use]).status !== 0,
  );
  if (broken.length > 0 && !(await installSystemPackages(['compiler']))) process.exit(1);
  process.env.JOBS ??= 'max';
  for (const { name, flags } of broken) {
    console.log(`Building ${name}, which can take a minute or two.`);
    run(`${flags} npm rebuild ${name} --ignore-scripts=false`);
  }
}

if (process.argv.includes('conda') && !findProgram('micromamba')) {
  console.error(
    'This command gets programs from conda-forge, so it needs micromamba on the PATH. Install it with ' +
      '"brew install micromamba", or as "Micromamba Installation" in the Mamba manual says.',
  );
  process.exit(1);
}
if (!(await installSystemPackages(groups))) process.exit(1);
installNodeModules();
if (groups.includes('databases')) await buildNativeModules();
run('npm run --silent build');
