// Plain JavaScript, because the set-up script uses it before anything is installed.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** @typedef {'chromium' | 'chromedriver' | 'firefox-esr' | 'WebKitWebDriver' | 'Xvfb' | 'initdb' | 'pg_basebackup' | 'postgres' | 'pgbouncer' | 'mariadbd' | 'mariadb-install-db' | 'micromamba' | 'java' | 'g++' | 'make' | 'python3'} Program */

/** @type {Partial<Record<Program, string>>} */
const VARIABLES = {
  chromium: 'CHROME_BIN',
  chromedriver: 'CHROMEDRIVER_BIN',
  'firefox-esr': 'FIREFOX_BIN',
};

/** Debian keeps database servers off an ordinary user's PATH. @returns {string[]} */
function serverFolders() {
  const root = '/usr/lib/postgresql';
  const versions = existsSync(root) ? readdirSync(root).sort((a, b) => Number(b) - Number(a)) : [];
  return [...versions.map((version) => join(root, version, 'bin')), '/usr/sbin'];
}

/** @param {Program} program @returns {string | undefined} */
export function findProgram(program) {
  const variable = VARIABLES[program];
  const chosen = variable && process.env[variable];
  if (chosen) {
    if (!existsSync(chosen)) throw new Error(`${variable} names ${chosen}, which does not exist.`);
    return chosen;
  }
  const names = program === 'chromium' ? [program, 'chromium-browser', 'google-chrome'] : [program];

  const path = (process.env.PATH ?? '').split(delimiter);
  const folders = [...path, ...serverFolders()];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** @param {Program} program @returns {string} */
export function requireProgram(program) {
  const path = findProgram(program);
  if (!path) throw new Error(`${program} is not installed. "npm test" installs it, or says how.`);
  return path;
}
