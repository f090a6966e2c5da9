import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startServer, type DatabaseServer } from './database-server.ts';
import { freePort } from './free-port.ts';
import { requireProgram } from './programs.mjs';

/** A throwaway MariaDB server on a free loopback port. */
export async function startMariaDb(): Promise<DatabaseServer> {
  const connection = { host: '127.0.0.1', port: await freePort(), user: 'root', database: 'test' };
  const stop = await startServer((folder) => {
    const initFile = join(folder, 'init.sql');
    writeFileSync(initFile, `CREATE DATABASE IF NOT EXISTS ${connection.database};\n`);
    const shared = [
      '--no-defaults',
      `--datadir=${join(folder, 'data')}`,
      `--tmpdir=${folder}`,
      '--innodb-flush-log-at-trx-commit=0',
      '--innodb-flush-method=nosync',
      '--debug-no-sync',
    ];
    return {
      install: [
        requireProgram('mariadb-install-db'),
        ...shared,
        '--auth-root-authentication-method=normal',
        '--skip-test-db',
      ],
      serve: [
        requireProgram('mariadbd'),
        ...shared,
        `--bind-address=${connection.host}`,
        `--port=${connection.port}`,
        `--socket=${join(folder, 'socket')}`,
        `--init-file=${initFile}`,
        '--character-set-server=utf8mb4',
        '--skip-name-resolve',
      ],
      ready: /ready for connections/,
      stopSignal: 'SIGKILL',
    };
  });
  return { connection, stop };
}
