import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run, type RunOptions } from '@unflake/lib-testing';
import { afterAll, expect } from 'vitest';
import { CHECKOUT, PACKAGES } from './checkout.ts';

/** An empty project outside the checkout, removed when the suite ends. */
export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'unflake-user-'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a command as a user would, without the settings of the npm script above us. */
export function runAsUser(cwd: string, command: string, args: string[], env?: RunOptions['env']) {
  const ours = Object.keys(process.env).filter((name) =>
    /^(NX_|LERNA_|npm_(package|lifecycle)_|npm_config_(local_prefix|ignore_scripts|workspace))/.test(
      name,
    ),
  );
  const unset = Object.fromEntries(ours.map((name) => [name, undefined]));
  const quiet = { npm_config_audit: 'false', npm_config_fund: 'false' };
  return run(command, args, { cwd, env: { ...unset, ...quiet, ...env } });
}

export async function succeed(
  cwd: string,
  command: string,
  args: string[],
  env?: RunOptions['env'],
) {
  const { exitCode, output } = await runAsUser(cwd, command, args, env);
  expect(exitCode, `${command} ${args.join(' ')}\n${output}`).toBe(0);
  return output;
}

/** Packs every package into `folder`, and returns the tarballs' file names by package. */
export async function packAll(folder: string): Promise<Record<string, string>> {
  const workspaces = PACKAGES.flatMap((name) => ['--workspace', `packages/${name}`]);
  await succeed(CHECKOUT, 'npm', ['pack', '--pack-destination', folder, ...workspaces]);
  const files = readdirSync(folder);
  const tarballOf = (name: string) => files.find((file) => file.startsWith(`unflake-${name}-`))!;
  return Object.fromEntries(PACKAGES.map((name) => [name, tarballOf(name)]));
}
