import { ignoreError } from '../driver.ts';
import type { PgClient } from '../pg.ts';

export interface Opened {
  connection: unknown;
  /** It must also end a connection that is in the middle of a query. */
  close(): unknown;
  /** Whether it can wait for the next read without keeping the process alive. */
  mayIdle?: boolean;
}

/** Connects with the package's export. */
type Opener = (exported: never, url: string) => Promise<Opened>;

interface Socket {
  ref(): unknown;
  unref(): unknown;
}

async function openPg(
  { Client }: { Client: new (config: object) => PgClient & { connection: { stream: Socket } } },
  connectionString: string,
): Promise<Opened> {
  const client = new Client({ connectionString });
  client.on('error', ignoreError);
  const connecting = client.connect();
  client.connection.stream.unref();
  try {
    await connecting;
  } catch (error) {
    client.end().catch(ignoreError);
    throw error;
  }
  const close = (): Promise<void> => {
    // The process must not end while somebody awaits this.
    client.connection.stream.ref();
    return client.end();
  };
  return { connection: client, close, mayIdle: true };
}

interface PostgresJsPool {
  unsafe(sql: string): PromiseLike<unknown>;
  end(options: object): Promise<void>;
}

async function openPostgresJs(
  postgres: (url: string, options: object) => PostgresJsPool,
  url: string,
): Promise<Opened> {
  const sql = postgres(url, { max: 1, onnotice: ignoreError });
  const close = (): Promise<void> => sql.end({ timeout: 0 });
  try {
    // It would otherwise connect later, where its errors are not searched for the password.
    await sql.unsafe('SELECT 1');
  } catch (error) {
    await close();
    throw error;
  }
  return { connection: sql, close };
}

interface MysqlClient {
  on(event: 'error', listener: () => void): unknown;
  connect(done: (error: unknown) => void): void;
  destroy(): void;
  /** The socket, in mysql2 and in mysql. */
  stream?: Socket;
  _socket?: Socket;
}

function openMysql(
  { createConnection }: { createConnection: (url: string) => MysqlClient },
  url: string,
): Promise<Opened> {
  return new Promise((resolve, reject) => {
    const connection = createConnection(url);
    const close = (): void => connection.destroy();
    connection.on('error', ignoreError);
    connection.connect((error) => {
      if (!error) return resolve({ connection, close, mayIdle: socket !== undefined });
      close();
      reject(error);
    });
    const socket = connection.stream ?? connection._socket;
    socket?.unref();
  });
}

async function openMariadb(
  { createConnection }: { createConnection: (url: string) => Promise<MysqlClient> },
  url: string,
): Promise<Opened> {
  const connection = await createConnection(url.replace(/^mysql/i, 'mariadb'));
  connection.on('error', ignoreError);
  return { connection, close: () => connection.destroy() };
}

/** For each engine, the packages that can connect to it, the most usual first. */
export const OPENERS: Record<'PostgreSQL' | 'MySQL', Record<string, Opener>> = {
  PostgreSQL: { pg: openPg, postgres: openPostgresJs },
  MySQL: { mysql2: openMysql, mysql: openMysql, mariadb: openMariadb },
};
