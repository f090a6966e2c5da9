import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { otherNode, type RunOptions } from '@unflake/lib-testing';
import { succeed } from '../test/user-folder.ts';

const CLI = '@angular/cli@11.2.19';
// Outside the checkout, whose node_modules a project below it would find.
const CACHE = join(
  process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'),
  'unflake',
  'angular-11',
);
const KEPT = join(CACHE, 'node_modules-of-last-run');

/** npm 6, which such projects have, ignores peers. The scripts would download browsers. */
export const NPM_SETTINGS = {
  npm_config_legacy_peer_deps: 'true',
  npm_config_ignore_scripts: 'true',
  npm_config_prefer_offline: 'true',
};

export interface Project {
  folder: string;
  /** With Node 14 and the project's own commands first on the PATH. */
  env: RunOptions['env'];
  remove: () => void;
}

/** What `ng new` makes, installed. Only its node_modules outlives it, for the next run. */
export async function createProject(): Promise<Project> {
  mkdirSync(CACHE, { recursive: true });
  const parent = mkdtempSync(join(CACHE, 'run-'));
  const folder = join(parent, 'shop');
  const modules = join(folder, 'node_modules');
  const node = await otherNode(14);
  const PATH = [dirname(node), join(modules, '.bin'), process.env.PATH].join(delimiter);
  const env = { PATH, NG_CLI_ANALYTICS: 'false', NG_DISABLE_VERSION_CHECK: 'true' };

  const cli = join(CACHE, 'cli');
  await succeed(CACHE, 'npm', ['install', '--prefix', cli, CLI], NPM_SETTINGS);
  const ng = join(cli, 'node_modules/@angular/cli/bin/ng');
  const choices = ['--defaults', '--strict', '--skip-install', '--skip-git'];
  await succeed(parent, node, [ng, 'new', 'shop', ...choices], env);
  if (existsSync(KEPT)) renameSync(KEPT, modules);
  await succeed(folder, 'npm', ['install'], NPM_SETTINGS);

  function remove(): void {
    rmSync(join(modules, '@unflake'), { recursive: true, force: true });
    if (!existsSync(KEPT)) renameSync(modules, KEPT);
    rmSync(parent, { recursive: true });
  }

  return { folder, env, remove };
}
