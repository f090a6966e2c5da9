import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { condaBin } from './conda.ts';
import { startServer, type DatabaseServer } from './database-server.ts';
import { freePort } from './free-port.ts';

const VERSIONS = {
  '5.7': {
    spec: 'mysql=5.7',
    // This build prints an empty line in place of "ready for connections", and this after it.
    ready: /End of list of non-natively partitioned tables/,
    flags: ['--innodb-log-file-size=16M', '--sync-frm=0', '--skip-ssl'],
  },
  '8.4': {
    spec: 'mysql-server=8.4',
    ready: /mysqld: ready for connections/,
    flags: [
      '--innodb-redo-log-capacity=32M',
      '--innodb-doublewrite=OFF',
      '--skip-log-bin',
      '--mysqlx=OFF',
    ],
  },
};

/** A throwaway server of Oracle's MySQL on a free loopback port. */
export async function startMysql(version: keyof typeof VERSIONS): Promise<DatabaseServer> {
  const { spec, ready, flags } = VERSIONS[version];
  const program = join(await condaBin(spec), 'mysqld');
  const connection = { host: '127.0.0.1', port: await freePort(), user: 'root', database: 'test' };
  const stop = await startServer((folder) => {
    const initFile = join(folder, 'init.sql');
    writeFileSync(initFile, `CREATE DATABASE IF NOT EXISTS ${connection.database};\n`);
    const shared = [
      '--no-defaults',
      `--datadir=${join(folder, 'data')}`,
      `--tmpdir=${folder}`,
      '--secure-file-priv=NULL',
      '--innodb-flush-log-at-trx-commit=0',
      '--innodb-flush-method=nosync',
      '--innodb-use-native-aio=0',
      ...flags,
    ];
    return {
      install: [program, ...shared, '--initialize-insecure'],
      serve: [
        program,
        ...shared,
        `--bind-address=${connection.host}`,
        `--port=${connection.port}`,
        `--socket=${join(folder, 'socket')}`,
        `--init-file=${initFile}`,
        '--character-set-server=utf8mb4',
      ],
      ready,
      stopSignal: 'SIGKILL',
    };
  });
  return { connection, stop };
}
