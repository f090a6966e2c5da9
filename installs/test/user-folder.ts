import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run, type RunOptions } from '@unflake/lib-testing';
import { afterAll, expect } from 'vitest';

export const CHECKOUT = join(import.meta.dirname, '../..');

export const PACKAGES = readdirSync(join(CHECKOUT, 'packages'));

/** Such as `numbering` and `numbering/mocha`. */
export function entryPoints(name: string) {
  const manifest = readFileSync(join(CHECKOUT, 'packages', name, 'package.json'), 'utf8');
  const paths = Object.keys(JSON.parse(manifest).exports);
  return paths.filter((path) => path !== './package.json').map((path) => name + path.slice(1));
}

/** An empty project outside the checkout, removed when the suite ends. */
export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'unflake-user-'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a command as a user would, without the settings of the npm script above us. */
export async function succeed(
  cwd: string,
  command: string,
  args: string[],
  env?: RunOptions['env'],
) {
  const ours = Object.keys(process.env).filter((name) =>
    /^(NX_|LERNA_|npm_(package|lifecycle)_|npm_config_(local_prefix|ignore_scripts|workspace))/.test(
      name,
    ),
  );
  const unset = Object.fromEntries(ours.map((name) => [name, undefined]));
  const { exitCode, output } = await run(command, args, { cwd, env: { ...unset, ...env } });
  expect(exitCode, `${command} ${args.join(' ')}\n${output}`).toBe(0);
  return output;
}

export function tool(name: string) {
  return join(CHECKOUT, 'node_modules/.bin', name);
}
