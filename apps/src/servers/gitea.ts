import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { condaBin, freePort, startServer } from '@unflake/lib-testing';
import { callApi } from './call-api.ts';
import type { Server } from './server.ts';

export const account = { name: 'ada', password: 'analytical-engine' };

export interface GiteaServer extends Server {
  /** The path of its SQLite file. */
  databaseFile: string;
}

/** @returns the folder of its program */
export const installGitea = (): Promise<string> => condaBin('gitea=1.25');

export async function startGitea(): Promise<GiteaServer> {
  const bin = await installGitea();
  const port = await freePort();
  let databaseFile = '';
  const stop = await startServer((folder) => {
    databaseFile = join(folder, 'gitea.db');
    writeFileSync(join(folder, 'app.ini'), settings(databaseFile, port), { mode: 0o644 });
    const env = [`PATH=${bin}:${process.env.PATH}`, `HOME=${folder}`, `GITEA_WORK_DIR=${folder}`];
    // Gitea writes its secrets into its settings, so it needs a copy that its account owns.
    const install = [
      'mkdir -p custom/conf',
      'cp app.ini custom/conf',
      'gitea migrate',
      `gitea admin user create --username ${account.name} --password ${account.password} --email ada@example.test --must-change-password=false`,
    ].join(' && ');
    return {
      install: ['env', ...env, 'sh', '-c', install],
      serve: ['env', ...env, 'gitea', 'web'],
      ready: /Starting new Web server/,
      stopSignal: 'SIGKILL',
    };
  });
  return { url: `http://127.0.0.1:${port}`, databaseFile, stop };
}

/** Leaves the account with no repository. */
export async function resetGitea(url: string): Promise<void> {
  const headers = { authorization: `Basic ${btoa(`${account.name}:${account.password}`)}` };
  const listed = await callApi('GET', `${url}/api/v1/user/repos`, undefined, headers);
  for (const { name } of JSON.parse(listed) as { name: string }[]) {
    await callApi('DELETE', `${url}/api/v1/repos/${account.name}/${name}`, undefined, headers);
  }
}

function settings(databaseFile: string, port: number): string {
  return `
[server]
HTTP_ADDR = 127.0.0.1
HTTP_PORT = ${port}
ROOT_URL = http://127.0.0.1:${port}/
; Links then follow the Host header, so that a journey through the proxy stays on it.
PUBLIC_URL_DETECTION = auto
OFFLINE_MODE = true
DISABLE_SSH = true

[database]
DB_TYPE = sqlite3
PATH = ${databaseFile}
SQLITE_JOURNAL_MODE = WAL

[security]
INSTALL_LOCK = true

[cron.update_checker]
ENABLED = false
`;
}
