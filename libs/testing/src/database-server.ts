import { chownSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launch, type Command } from './child.ts';

export interface DatabaseServer {
  /** Ready for `pg`, `mysql2` and `mysql`. The user may do anything, and needs no password. */
  connection: { host: string; port: number; user: string; database: string };
  /** Ends the server and removes its files. */
  stop(): Promise<void>;
}

export interface ServerRecipe {
  /** Creates the server's files, and exits. */
  install?: Command;
  serve: Command;
  /** What the server prints once it takes connections. */
  ready: RegExp;
  stopSignal: NodeJS.Signals;
  /** Set for a program in node_modules, which another account may be unable to read. */
  keepsOurAccount?: boolean;
}

// Database servers refuse to run as root.
const NOBODY = 65534;

/** Runs a server whose files are in a temporary folder. @returns a function that stops it */
export async function startServer(
  recipeFor: (folder: string) => ServerRecipe,
): Promise<() => Promise<void>> {
  const folder = mkdtempSync(join(tmpdir(), 'unflake-db-'));
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  try {
    const { install, serve, ready, stopSignal, keepsOurAccount } = recipeFor(folder);
    const leavesRoot = process.getuid?.() === 0 && !keepsOurAccount;
    const owner = leavesRoot ? { uid: NOBODY, gid: NOBODY } : undefined;
    if (owner) chownSync(folder, owner.uid, owner.gid);
    const options = { ...owner, cwd: folder, env: { PATH: process.env.PATH, LC_ALL: 'C' } };

    const installer = install && launch(install, options);
    if (installer && (await installer.exitCode) !== 0) throw installer.failure();

    const server = launch(serve, options);
    if (!(await server.prints(ready))) throw server.failure();
    const abandon = (): void => {
      server.kill(stopSignal);
      removeFolder();
    };
    process.once('exit', abandon);
    return async () => {
      process.off('exit', abandon);
      server.kill(stopSignal);
      await server.exitCode;
      removeFolder();
    };
  } catch (error) {
    removeFolder();
    throw error;
  }
}
