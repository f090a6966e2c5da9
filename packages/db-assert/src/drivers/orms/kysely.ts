import { isSelect, type Channel, type Driver, type Engine, type Naming } from '../driver.ts';
import { asBytes, asText, castFieldTypes, passRows, rowFieldTypes } from '../fields.ts';
import { has } from '../shape.ts';
import { MAIN_FILE } from '../sqlite.ts';
import { urlDriver } from '../url/index.ts';
import { transactionEnded, unsupportedDriver, unsupportedVersion } from './borrow.ts';

/** The interface that every Kysely dialect implements. No plugin rewrites what it returns. */
interface DatabaseConnection {
  executeQuery(query: object): Promise<{ rows: unknown }>;
  streamQuery(query: object, chunkSize: number): AsyncIterable<{ rows: unknown }>;
}

interface Kysely {
  getExecutor(): {
    adapter: object;
    provideConnection<T>(work: (connection: DatabaseConnection) => Promise<T>): Promise<T>;
  };
  selectFrom(table: string): {
    toOperationNode(): { from?: { froms?: { table?: { schema?: { name: string } } }[] } };
  };
  isCommitted?: boolean;
  isRolledBack?: boolean;
}

const SUPPORTED = '0.27 and 0.28';

export function kyselyDriver(candidate: unknown): Driver | undefined {
  if (!has(candidate, 'selectFrom', 'getExecutor')) return undefined;
  const kysely = candidate as Kysely;
  let engine: Engine | undefined;
  return {
    naming: () => namingOf(kysely),
    async withChannel(work) {
      if (kysely.isCommitted || kysely.isRolledBack) throw transactionEnded();
      return kysely.getExecutor().provideConnection(async (connection) => {
        // Asking SQLite would wait for a locked file.
        const isSqlite = kysely.getExecutor().adapter.constructor.name === 'SqliteAdapter';
        engine ??= isSqlite ? 'sqlite' : await engineOf(connection);
        const channel = channelOf(connection, engine);
        return engine === 'sqlite'
          ? withoutWaiting(connection, () => work(channel))
          : work(channel);
      });
    },
  };
}

/** `withSchema` is a plugin, so we see what the plugins make of a plain name. */
function namingOf(kysely: Kysely): Naming {
  const table = kysely.selectFrom('unflake').toOperationNode().from?.froms?.[0]?.table;
  if (!table) throw unsupportedVersion('Kysely', SUPPORTED);
  return { schema: table.schema?.name };
}

/** SQLite would block the whole process while it waits for a lock. Kysely lends its connection to us alone. */
async function withoutWaiting<T>(
  connection: DatabaseConnection,
  work: () => Promise<T>,
): Promise<T> {
  await checkStreaming(connection);
  let own = 0;
  const { rows } = await connection.executeQuery(compiled('PRAGMA busy_timeout'));
  passRows(rows, asBytes, (text) => (own = Number(text)));
  await connection.executeQuery(compiled('PRAGMA busy_timeout = 0'));
  try {
    return await work();
  } finally {
    await connection.executeQuery(compiled(`PRAGMA busy_timeout = ${own}`));
  }
}

function compiled(sql: string | object, parameters: readonly string[] = []): object {
  // The SQLite dialect streams only what says that it is a select.
  return { sql, parameters, query: { kind: 'SelectQueryNode' }, queryId: { queryId: 'unflake' } };
}

/** PostgreSQL is asked first, because there a statement that fails would end the transaction. */
async function engineOf(connection: DatabaseConnection): Promise<Engine> {
  let version = '';
  try {
    const { rows } = await connection.executeQuery(compiled('SELECT version() AS version'));
    passRows(rows, asBytes, (text) => (version = text ?? ''));
  } catch (error) {
    if (/no such function/.test((error as Error).message)) return 'sqlite';
    throw error;
  }
  if (version.startsWith('PostgreSQL')) return 'postgres';
  if (/^\d/.test(version)) return 'mysql';
  throw unsupportedDriver('Kysely');
}

/** Before 0.27, the SQLite dialect could not stream. */
async function checkStreaming(connection: DatabaseConnection): Promise<void> {
  try {
    for await (const result of connection.streamQuery(compiled('PRAGMA busy_timeout'), 1))
      void result;
  } catch (error) {
    if (!/support streaming/.test((error as Error).message)) throw error;
    throw unsupportedVersion('Kysely', SUPPORTED);
  }
}

function channelOf(connection: DatabaseConnection, engine: Engine): Channel {
  // Kysely streams from PostgreSQL only if it was set up with a cursor library.
  const gathersRows = engine === 'postgres';
  const read = gathersRows ? asText : asBytes;
  return {
    engine,
    gathersRows,
    connection,
    async describe(sql) {
      // Kysely hands the statement to mysql2 as it is, which also takes one with options.
      if (engine === 'mysql') {
        return castFieldTypes((typeCast) => connection.executeQuery(compiled({ sql, typeCast })));
      }
      const { rows } = await connection.executeQuery(compiled(sql));
      return rowFieldTypes((rows as unknown[])[0]);
    },
    async query(sql, parameters, onField) {
      const query = compiled(sql, parameters);
      if (gathersRows || !isSelect(sql)) {
        return passRows((await connection.executeQuery(query)).rows, read, onField);
      }
      for await (const { rows } of connection.streamQuery(query, 1)) passRows(rows, read, onField);
      // Kysely takes a stream that was cut off for one that has ended. This fails if it was.
      if (engine === 'mysql') await connection.executeQuery(compiled('DO 0'));
    },
    async exec(statements) {
      for (const sql of statements) await connection.executeQuery(compiled(sql));
    },
    withTwin: engine === 'sqlite' ? (work) => withSameFile(connection, work) : undefined,
  };
}

async function withSameFile<T>(
  connection: DatabaseConnection,
  work: (twin: Channel) => Promise<T>,
): Promise<T> {
  let file = '';
  const { rows } = await connection.executeQuery(compiled(MAIN_FILE));
  passRows(rows, asText, (text) => (file = text ?? ''));
  return urlDriver(`sqlite:${encodeURIComponent(file)}`).withChannel(work);
}
