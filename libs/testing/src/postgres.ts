import { startServer, type DatabaseServer } from './database-server.ts';
import { freePort } from './free-port.ts';
import { requireProgram } from './programs.mjs';

/** A throwaway PostgreSQL server on a free loopback port. */
export async function startPostgres(): Promise<DatabaseServer> {
  const connection = {
    host: '127.0.0.1',
    port: await freePort(),
    user: 'postgres',
    database: 'postgres',
  };
  const stop = await startServer((folder) => ({
    install: [
      requireProgram('initdb'),
      `--pgdata=${folder}`,
      `--username=${connection.user}`,
      '--auth=trust',
      '--encoding=UTF8',
      '--locale=C',
      '--no-sync',
    ],
    serve: [
      requireProgram('postgres'),
      `-D${folder}`,
      `--listen_addresses=${connection.host}`,
      `--port=${connection.port}`,
      '--unix_socket_directories=',
      '--fsync=off',
      // Shared memory in files goes with the folder, and is not bound by a container's /dev/shm.
      '--dynamic_shared_memory_type=mmap',
    ],
    ready: /ready to accept connections/,
    stopSignal: 'SIGQUIT',
  }));
  return { connection, stop };
}
