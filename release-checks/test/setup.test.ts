import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '@unflake/lib-testing';
import { expect, it } from 'vitest';
import { CHECKOUT } from './checkout.ts';
import { useFolder } from './user-folder.ts';

// A copy of the set-up scripts, on a machine whose PATH has only a stand-in for apt-get.
const folder = useFolder();
for (const path of ['scripts', 'libs/testing/src/programs.mjs']) {
  cpSync(join(CHECKOUT, path), join(folder, path), { recursive: true });
}
const bin = join(folder, 'bin');
mkdirSync(bin);
writeFileSync(join(bin, 'apt-get'), '#!/bin/sh\necho "apt-get was asked to $1"\nexit 1\n', {
  mode: 0o755,
});

function setUpAs(uid: number, env = {}, group = 'browser') {
  const pretend = `data:text/javascript,process.getuid = () => ${uid}`;
  return run(process.execPath, ['--import', pretend, 'scripts/setup.mjs', group], {
    cwd: folder,
    env: { PATH: bin, CHROME_BIN: undefined, CHROMEDRIVER_BIN: undefined, ...env },
  });
}

it('prints the one command and fails, when it may not install', async () => {
  const { exitCode, output } = await setUpAs(1000);
  expect(output).toMatch(/^Missing: chromium, chromedriver.*\n.*\n {2}.*install.* chromium/);
  expect(output).not.toContain('was asked');
  expect(exitCode).toBe(1);
});

it('installs as root on Debian or Ubuntu alone, and fails if that does not help', async () => {
  const isDebian =
    process.platform === 'linux' && /debian/.test(readFileSync('/etc/os-release', 'utf8'));
  const { exitCode, output } = await setUpAs(0);
  expect(output.includes('apt-get was asked to update')).toBe(isDebian);
  expect(exitCode).toBe(1);
});

it('does not fall back from a CHROME_BIN that is wrong', async () => {
  const { exitCode, output } = await setUpAs(1000, { CHROME_BIN: join(folder, 'none') });
  expect(output).toContain('CHROME_BIN names');
  expect(exitCode).toBe(1);
});

it('says at once that a command needs micromamba', async () => {
  const { exitCode, output } = await setUpAs(0, {}, 'conda');
  expect(output).toMatch(/^This command .* needs micromamba on the PATH/);
  expect(exitCode).toBe(1);
});
