import {
  ignoreError,
  type Channel,
  type Driver,
  type ErrorEmitter,
  type OnField,
} from './driver.ts';
import { castFieldTypes } from './fields.ts';

interface Query {
  on(event: 'error', listener: (error: unknown) => void): Query;
  on(event: 'result', listener: (result: { serverStatus?: number }) => void): Query;
  on(event: 'end', listener: () => void): Query;
}

/** The callback API, which `mysql` and `mysql2` share. */
export interface MysqlConnection extends ErrorEmitter {
  query(options: object): Query;
  destroy(): void;
  config: { stream?: unknown };
  /** Only `mysql2` has it. */
  execute?: unknown;
  release?(): void;
}

export interface MysqlPool {
  getConnection(callback: (error: unknown, connection: MysqlConnection) => void): void;
}

interface Field {
  string(encoding: string): string | null;
  buffer(): Buffer | null;
}

export function mysqlConnectionDriver(connection: MysqlConnection): Driver {
  return { withChannel: (work) => work(channelOf(connection)) };
}

export function mysqlPoolDriver(pool: MysqlPool): Driver {
  return {
    async withChannel(work) {
      const connection = await new Promise<MysqlConnection>((resolve, reject) => {
        pool.getConnection((error, borrowed) => (error ? reject(error) : resolve(borrowed)));
      });
      try {
        return await work(channelOf(connection));
      } finally {
        connection.release?.();
      }
    },
  };
}

function channelOf(connection: MysqlConnection): Channel {
  return {
    engine: 'mysql',
    connection,
    query: (sql, _parameters, onField) => stream(connection, sql, onField),
    describe: (sql) => castFieldTypes((typeCast) => send(connection, sql, typeCast, () => {})),
    async withTwin(work) {
      const twin = connectAgain(connection);
      twin.on('error', ignoreError);
      try {
        return await work(channelOf(twin));
      } finally {
        twin.destroy();
      }
    },
  };
}

/** A statement without rows gives one field: the server's status flags. */
function stream(connection: MysqlConnection, sql: string, onField: OnField): Promise<void> {
  const typeCast = connection.execute
    ? (field: Field): void => onField(field.string('latin1'))
    : (field: Field): void => onField(field.buffer()?.toString('latin1') ?? null);
  return send(connection, sql, typeCast, onField);
}

function send(
  connection: MysqlConnection,
  sql: string,
  typeCast: (field: never) => unknown,
  onStatus: OnField,
): Promise<void> {
  let fail: (error: unknown) => void;
  return new Promise<void>((resolve, reject) => {
    // For a streamed query, mysql2 reports a lost connection only on the connection.
    connection.on('error', (fail = reject));
    connection
      .query({ sql, typeCast, namedPlaceholders: false, nestTables: false })
      .on('error', reject)
      .on('result', ({ serverStatus }) => {
        if (serverStatus !== undefined) onStatus(String(serverStatus));
      })
      .on('end', resolve);
  }).finally(() => connection.removeListener('error', fail));
}

function connectAgain(connection: MysqlConnection): MysqlConnection {
  const { config } = connection;
  if (typeof config.stream === 'object' && config.stream) {
    throw new Error('The connection runs over a stream that cannot be opened again.');
  }
  const Kind = connection.constructor as new (...args: unknown[]) => MysqlConnection;
  // A pooled connection's constructor takes its pool first. The second connection belongs to no pool.
  return connection.release ? new Kind(null, { config }) : new Kind({ config });
}
