import { join } from 'node:path';
import { condaBin } from './conda.ts';
import { startServer, type DatabaseServer } from './database-server.ts';
import { freePort } from './free-port.ts';
import { requireProgram } from './programs.mjs';

/** A throwaway server of the system's PostgreSQL on a free loopback port. */
export async function startPostgres(): Promise<DatabaseServer> {
  return start(requireProgram('initdb'), requireProgram('postgres'));
}

export async function startPostgres18(): Promise<DatabaseServer> {
  const bin = await condaBin('postgresql=18');
  return start(join(bin, 'initdb'), join(bin, 'postgres'));
}

async function start(initdb: string, postgres: string): Promise<DatabaseServer> {
  const connection = {
    host: '127.0.0.1',
    port: await freePort(),
    user: 'postgres',
    database: 'postgres',
  };
  const stop = await startServer((folder) => {
    const data = join(folder, 'data');
    return {
      install: [
        initdb,
        `--pgdata=${data}`,
        `--username=${connection.user}`,
        '--auth=trust',
        '--encoding=UTF8',
        '--locale=C',
        '--no-sync',
      ],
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
      ready: /ready to accept connections/,
      stopSignal: 'SIGQUIT',
    };
  });
  return { connection, stop };
}
