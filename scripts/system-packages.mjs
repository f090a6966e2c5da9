import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline/promises';
import { findProgram } from '../libs/testing/src/programs.mjs';

/** @typedef {{ program: import('../libs/testing/src/programs.mjs').Program, apt: string, brew: string }} Need */

/** @type {Record<string, Need[]>} */
const GROUPS = {
  browser: [
    { program: 'chromium', apt: 'chromium fonts-liberation', brew: 'chromium' },
    { program: 'chromedriver', apt: 'chromium-driver', brew: 'chromedriver' },
  ],
  engines: [
    { program: 'firefox-esr', apt: 'firefox-esr fonts-liberation', brew: 'firefox@esr' },
    { program: 'WebKitWebDriver', apt: 'webkit2gtk-driver', brew: 'webkitgtk' },
    { program: 'Xvfb', apt: 'xvfb', brew: 'xorg-server' },
  ],
  databases: [
    { program: 'initdb', apt: 'postgresql', brew: 'postgresql' },
    { program: 'pgbouncer', apt: 'pgbouncer', brew: 'pgbouncer' },
    { program: 'mariadbd', apt: 'mariadb-server', brew: 'mariadb' },
  ],
  java: [{ program: 'java', apt: 'default-jre-headless', brew: 'openjdk@17' }],
  compiler: [
    { program: 'g++', apt: 'g++', brew: 'gcc' },
    { program: 'make', apt: 'make', brew: 'make' },
    { program: 'python3', apt: 'python3', brew: 'python' },
  ],
};

/** @returns {boolean} */
function isDebianFamily() {
  const file = '/etc/os-release';
  return existsSync(file) && /^ID(_LIKE)?=.*(debian|ubuntu)/m.test(readFileSync(file, 'utf8'));
}

/** @param {string} command @returns {Promise<boolean>} */
async function personAgrees(command) {
  if (!process.stdin.isTTY) return false;
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await terminal.question(`Run this now?\n  ${command}\n[y/N] `);
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

/**
 * @param {string[]} groups
 * @returns {Promise<boolean>} whether every program is there afterwards
 */
export async function installSystemPackages(groups) {
  const needs = groups.flatMap((group) => {
    if (!GROUPS[group]) throw new Error(`Unknown group "${group}".`);
    return GROUPS[group];
  });
  const findMissing = () => needs.filter((need) => !findProgram(need.program));
  const missing = findMissing();
  if (missing.length === 0) return true;
  console.error(`Missing: ${missing.map((need) => need.program).join(', ')}.`);

  const isRoot = process.getuid?.() === 0;
  const sudo = isRoot ? '' : 'sudo ';
  const packages = missing.map((need) => need.apt).join(' ');
  const apt = `${sudo}apt-get update && ${sudo}env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${packages}`;

  if (isDebianFamily() && (isRoot || (await personAgrees(apt)))) {
    spawnSync(apt, { stdio: 'inherit', shell: true });
    if (findMissing().length === 0) return true;
  }
  if (process.platform === 'darwin') {
    console.error(`Run:\n  brew install ${missing.map((need) => need.brew).join(' ')}`);
  } else {
    console.error(`Run this${isDebianFamily() ? '' : ", or your system's equivalent"}:\n  ${apt}`);
  }
  return false;
}
