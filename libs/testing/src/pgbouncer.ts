import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startServer, type DatabaseServer } from './database-server.ts';
import { freePort } from './free-port.ts';
import { requireProgram } from './programs.mjs';

/** PgBouncer in transaction mode, in front of a PostgreSQL server. */
export async function startPgBouncer(
  { connection: behind }: Pick<DatabaseServer, 'connection'>,
  poolSize: number,
): Promise<DatabaseServer> {
  const connection = { ...behind, port: await freePort() };
  const stop = await startServer((folder) => {
    const file = join(folder, 'pgbouncer.ini');
    const lines = [
      '[databases]',
      `${behind.database} = host=${behind.host} port=${behind.port} user=${behind.user}`,
      '[pgbouncer]',
      `listen_addr = ${connection.host}`,
      `listen_port = ${connection.port}`,
      'unix_socket_dir =',
      'auth_type = any',
      'pool_mode = transaction',
      `default_pool_size = ${poolSize}`,
    ];
    writeFileSync(file, `${lines.join('\n')}\n`);
    return {
      serve: [requireProgram('pgbouncer'), file],
      ready: /process up/,
      stopSignal: 'SIGKILL',
    };
  });
  return { connection, stop };
}
