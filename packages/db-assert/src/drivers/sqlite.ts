import { unexpectedReply, type Channel, type Driver, type OnField } from './driver.ts';
import { asBytes, passRow, rowFieldTypes } from './fields.ts';

interface Statement {
  /** `node:sqlite` lacks it. */
  reader?: boolean;
  run(): unknown;
  iterate?(): IterableIterator<Record<string, unknown>>;
}

/** What `better-sqlite3`, `libsql` and `node:sqlite` share. */
export interface SqliteDatabase {
  prepare(sql: string): Statement;
  exec(sql: string): unknown;
  close(): void;
  inTransaction?: boolean;
  isTransaction?: boolean;
  open?: unknown;
  isOpen?: boolean;
}

export const MAIN_FILE = 'SELECT file FROM pragma_database_list LIMIT 1';

export function sqliteDriver(database: SqliteDatabase): Driver {
  return { withChannel: (work) => work(channelOf(database)) };
}

function channelOf(database: SqliteDatabase): Channel {
  // Asked about its transaction, a closed database may throw or even abort the process.
  const isOpen = (): boolean => database.isOpen !== false && database.open !== false;
  const run = <T>(work: () => T): Promise<T> =>
    new Promise((resolve) => {
      if (!isOpen()) throw new Error('The database is not open.');
      resolve(withoutWaiting(database, work));
    });
  return {
    engine: 'sqlite',
    inTransaction: () => isOpen() && (database.inTransaction ?? database.isTransaction),
    connection: database,
    exec: (statements) => run(() => void database.exec(statements.join(';'))),
    describe: (sql) => run(() => rowFieldTypes([...database.prepare(sql).iterate!()][0])),
    query: (sql, _parameters, onField) => run(() => stream(database.prepare(sql), onField)),
    async withTwin(work) {
      const [main] = database.prepare(MAIN_FILE).iterate!();
      const Kind = database.constructor as new (file: unknown) => SqliteDatabase;
      const twin = new Kind(main!.file || ':memory:');
      try {
        return await work(channelOf(twin));
      } finally {
        twin.close();
      }
    },
  };
}

/** These libraries would block the whole process while they wait for a lock, past any deadline. */
function withoutWaiting<T>(database: SqliteDatabase, work: () => T): T {
  const busyTimeout = (setting: string): number => {
    let found = 0;
    stream(database.prepare(`PRAGMA busy_timeout ${setting}`), (text) => (found = Number(text)));
    return found;
  };
  const own = busyTimeout('');
  if (own === 0) return work();
  busyTimeout('= 0');
  try {
    return work();
  } finally {
    busyTimeout(`= ${own}`);
  }
}

function stream(statement: Statement, onField: OnField): void {
  if (statement.reader === false) return void statement.run();
  if (!statement.iterate) throw unexpectedReply('a prepared statement had no way to iterate');
  const rows = statement.iterate();
  try {
    for (const row of rows) passRow(row, asBytes, onField);
  } finally {
    // After an error, node:sqlite would leave the statement running, and its lock held.
    rows.return?.();
  }
}
