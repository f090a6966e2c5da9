import { join } from 'node:path';
import type { Command } from './child.ts';
import { condaBin } from './conda.ts';
import { startServer, type DatabaseServer } from './database-server.ts';
import { freePort } from './free-port.ts';
import { requireProgram } from './programs.mjs';

type Address = DatabaseServer['connection'];

/** A throwaway server of the system's PostgreSQL on a free loopback port. */
export async function startPostgres(): Promise<DatabaseServer> {
  return start(requireProgram('postgres'), emptyCluster(requireProgram('initdb')));
}

/** The same for another major version, which comes from conda-forge. */
export async function startCondaPostgres(major: number): Promise<DatabaseServer> {
  const bin = await condaBin(`postgresql=${major}`);
  return start(join(bin, 'postgres'), emptyCluster(join(bin, 'initdb')));
}

/** A server that replicates one of `startPostgres`, and takes only reads. */
export async function startPostgresStandby({ host, port }: Address): Promise<DatabaseServer> {
  return start(requireProgram('postgres'), [
    requireProgram('pg_basebackup'),
    `--host=${host}`,
    `--port=${port}`,
    '--write-recovery-conf',
    '--checkpoint=fast',
  ]);
}

function emptyCluster(initdb: string): Command {
  return [initdb, '--auth=trust', '--encoding=UTF8', '--locale=C'];
}

/** @param install creates the server's files */
async function start(postgres: string, install: Command): Promise<DatabaseServer> {
  const connection = {
    host: '127.0.0.1',
    port: await freePort(),
    user: 'postgres',
    database: 'postgres',
  };
  const stop = await startServer((folder) => {
    const data = join(folder, 'data');
    return {
      install: [...install, `--pgdata=${data}`, `--username=${connection.user}`, '--no-sync'],
      serve: [
        postgres,
        `-D${data}`,
        `--listen_addresses=${connection.host}`,
        `--port=${connection.port}`,
        '--unix_socket_directories=',
        '--fsync=off',
        // Shared memory in files goes with the folder, and is not bound by a container's /dev/shm.
        '--dynamic_shared_memory_type=mmap',
      ],
      ready: /ready to accept (read-only )?connections/,
      stopSignal: 'SIGQUIT',
    };
  });
  return { connection, stop };
}
