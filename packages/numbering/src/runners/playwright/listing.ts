import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { builtFile, projectRequire, RunFolder } from '@unflake/lib-runners';
import { LAUNCH, withoutFlags, type Arity } from '../../core/launch.ts';
import type { Config, Suite } from './api.ts';
import type { Catalogue, Entry } from './catalogue.ts';

// A reporter sees only the tests that pass the filters. For numbers that stay put, a filtered run
// asks a second Playwright to list them all.

const NO_FILTERS: Record<string, Arity> = {
  '-c': 'one',
  '--config': 'one',
  '-j': 'one',
  '--workers': 'one',
  '--reporter': 'one',
  '--retries': 'one',
  '--timeout': 'one',
  '--trace': 'one',
  '--output': 'one',
  '--repeat-each': 'one',
  '--max-failures': 'one',
  '-x': 'none',
  '--headed': 'none',
  '--quiet': 'none',
  '--list': 'none',
  '--fully-parallel': 'none',
  '--forbid-only': 'none',
};

export function mayBeFiltered({ shard }: Config, root: Suite): boolean {
  const tests = root.allTests();
  if (tests.length === 0) return false;
  if (shard || withoutFlags(LAUNCH.args, NO_FILTERS).join() !== 'test') return true;
  const files = new Set(root.suites.flatMap(filesIn));
  return [...files].some(
    (file) => existsSync(file) && /\.only\b|['"]only['"]/.test(readFileSync(file, 'utf8')),
  );
}

function filesIn(suite: Suite): string[] {
  const own = suite.entries().flatMap(({ location }) => location?.file ?? []);
  return [...new Set(own), ...suite.suites.flatMap(filesIn)];
}

/** @returns nothing if the tests could not be listed */
export function listEverything({ configFile, shard }: Config): Catalogue | undefined {
  const folder = RunFolder.open<[string, Entry[]][]>('numbering');
  const program =
    LAUNCH.args[0] === 'test' ? LAUNCH.script : projectRequire().resolve('@playwright/test/cli');
  const args = [program, 'test', '--list', `--reporter=${builtFile('playwright-lister.cjs')}`];
  if (configFile) args.push(`--config=${configFile}`);
  if (shard) args.push('--shard=1/1');
  spawnSync(
    process.execPath,
    [...LAUNCH.nodeFlags.filter((flag) => !flag.startsWith('--inspect')), ...args],
    {
      cwd: LAUNCH.folder,
      env: { ...process.env, UNFLAKE_NUMBERING_LIST: folder.path },
      stdio: 'ignore',
    },
  );
  const [listed] = folder.close((closed) => closed.entries()) ?? [];
  return listed && new Map(listed);
}
