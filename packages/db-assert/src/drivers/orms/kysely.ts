import type { Channel, Driver, Engine } from '../driver.ts';
import { asBytes, asText, passRows } from '../fields.ts';
import { has } from '../shape.ts';
import { MAIN_FILE } from '../sqlite.ts';
import { urlDriver } from '../url/index.ts';
import { transactionEnded, unsupportedDriver } from './borrow.ts';

/** The interface that every Kysely dialect implements. No plugin rewrites what it returns. */
interface DatabaseConnection {
  executeQuery(query: object): Promise<{ rows: unknown }>;
  streamQuery(query: object, chunkSize: number): AsyncIterable<{ rows: unknown }>;
}

interface Kysely {
  getExecutor(): {
    provideConnection<T>(work: (connection: DatabaseConnection) => Promise<T>): Promise<T>;
  };
  isCommitted?: boolean;
  isRolledBack?: boolean;
}

export function kyselyDriver(candidate: unknown): Driver | undefined {
  if (!has(candidate, 'selectFrom', 'getExecutor')) return undefined;
  const kysely = candidate as Kysely;
  let engine: Engine | undefined;
  return {
    async withChannel(work) {
      if (kysely.isCommitted || kysely.isRolledBack) throw transactionEnded();
      return kysely.getExecutor().provideConnection(async (connection) => {
        engine ??= await engineOf(connection);
        return work(channelOf(connection, engine));
      });
    },
  };
}

function compiled(sql: string, parameters: readonly string[] = []): object {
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

function channelOf(connection: DatabaseConnection, engine: Engine): Channel {
  // Kysely streams from PostgreSQL only if it was set up with a cursor library.
  const gathersRows = engine === 'postgres';
  const read = gathersRows ? asText : asBytes;
  return {
    engine,
    gathersRows,
    async query(sql, parameters, onField) {
      const query = compiled(sql, parameters);
      if (gathersRows || !/^\s*(SELECT|WITH)/.test(sql)) {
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
