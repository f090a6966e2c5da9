import { chmodSync, existsSync, lstatSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { randomUUID } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from './programs.mjs';
import { run } from './run.ts';

/**
 * The `bin` folder of a conda-forge package, such as `postgresql=18`, which is installed on first
 * use. Every account can read it, because database servers do not run as root.
 */
export async function condaBin(spec: string): Promise<string> {
  const link = join(cacheFolder(), spec.replace(/[^\w.-]/g, '-'));
  if (!existsSync(link)) await install(spec, link);
  return join(link, 'bin');
}

function cacheFolder(): string {
  const user = process.getuid?.() ?? 0;
  const folder = join(tmpdir(), `unflake-conda-${user}`);
  mkdirSync(folder, { recursive: true });
  if (lstatSync(folder).uid !== user) throw new Error(`${folder} belongs to another account.`);
  chmodSync(folder, 0o755);
  return folder;
}

/** An installation cannot be moved, so each gets its own folder. The first to finish is linked. */
async function install(spec: string, link: string): Promise<void> {
  const micromamba = findProgram('micromamba');
  if (!micromamba) {
    throw new Error(
      `${spec} comes from conda-forge, and micromamba is not on the PATH. Install it with ` +
        '"brew install micromamba", or as "Micromamba Installation" in the Mamba manual says.',
    );
  }
  const folder = `${link}.${randomUUID().slice(0, 8)}`;
  const create = ['create', '-y', '-p', folder, '--override-channels', '-c', 'conda-forge', spec];
  const readableByAll = ['-c', 'umask 022 && exec "$@"', 'sh'];
  try {
    const { exitCode, output } = await run('sh', [...readableByAll, micromamba, ...create]);
    if (exitCode !== 0) throw new Error(`Could not install ${spec}:\n${output.slice(-4000)}`);
    symlinkSync(folder, link);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    if (!existsSync(link)) throw error;
  }
}
