import { poll, type Look } from '@unflake/lib-polling';
import { escapeInvisible, quote, truncate } from '@unflake/lib-text';
import type { Dialect, Transaction } from '../dialects/dialect.ts';
import { DIALECTS } from '../dialects/index.ts';
import {
  isBusy,
  isConnectionLost,
  type Driver,
  type OnField,
  type Parameter,
  type Session,
} from '../drivers/driver.ts';
import { DatabaseReadError } from '../errors.ts';
import { nameTables, type NamedTable } from './names.ts';

/** The database, as one connection sees it. */
export interface View {
  session: Session;
  catalogue(names: readonly string[]): Promise<NamedTable[]>;
}

/** A transaction that may hide what other connections have committed. */
export interface OpenTransaction {
  /** Looks through a second connection, which is outside the transaction. */
  outside<T>(work: (view: View) => Promise<T>): Promise<T>;
  explainsDifference: Transaction['explainsDifference'];
}

/** A connection's view is stale. Unlike other failures to read, this one can pass by itself. */
export class StaleViewError extends DatabaseReadError {}

export function hiddenWrites(labels: readonly string[]): StaleViewError {
  return new StaleViewError(
    `Cannot tell what is in ${truncate(labels.map((label) => quote(label)).join(', '), 300)}: ` +
      'the connection has a transaction open, whose REPEATABLE READ view hides what other ' +
      'connections have written. Commit or roll it back first, use READ COMMITTED, or give ' +
      'database() a connection of its own.',
  );
}

/** Borrows a connection for one read. No further query is sent once the signal has aborted. */
export function read<T>(
  driver: Driver,
  signal: AbortSignal,
  work: (view: View, transaction?: OpenTransaction) => Promise<T>,
): Promise<T> {
  const dialect = DIALECTS[driver.engine];
  return connected('Could not get a connection', driver.withSession.bind(driver), async (raw) => {
    const view = viewOf(raw, dialect, signal);
    const transaction = await dialect.transaction(view.session);
    if (!transaction) return work(view);

    const outside: OpenTransaction['outside'] = (outsideWork) =>
      connected(TWIN_FAILED, raw.withTwin.bind(raw), async (rawTwin) => {
        const twin = viewOf(rawTwin, dialect, signal, TWIN_FAILED);
        await transaction.prepareTwin(twin.session);
        return outsideWork(twin);
      });
    if (transaction.state === 'unfit') return outside(work);
    return work(view, { outside, explainsDifference: transaction.explainsDifference });
  });
}

const TWIN_FAILED =
  "The connection's transaction (REPEATABLE READ or the like) may hide other connections' " +
  'writes, and a second connection could not check for them';

/** Explains a failure to connect, and leaves what `work` throws alone. */
async function connected<T>(
  failure: string,
  connect: (work: (session: Session) => Promise<T>) => Promise<T>,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  let isConnected = false;
  try {
    return await connect((session) => {
      isConnected = true;
      return work(session);
    });
  } catch (error) {
    throw isConnected ? error : readError(failure, error);
  }
}

function viewOf(raw: Session, dialect: Dialect, signal: AbortSignal, failure?: string): View {
  async function query(
    sql: string,
    parameters: readonly Parameter[],
    onField: OnField,
  ): Promise<void> {
    // An error thrown into a driver's parser would break the user's connection.
    const thrown: unknown[] = [];
    let hasBegun = false;
    const guarded: OnField = (text) => {
      hasBegun = true;
      try {
        if (thrown.length === 0) onField(text);
      } catch (error) {
        thrown.push(error);
      }
    };
    const attempt = (): Promise<Look<void>> =>
      raw.query(sql, parameters, guarded).then(
        () => ({ answer: 'yes', value: undefined, seen: '' }),
        (error: unknown) => {
          if (isBusy(error) && !hasBegun) return { answer: 'unknown', seen: '' };
          const usual = isConnectionLost(error)
            ? 'The connection to the database is lost or closed'
            : 'Could not read the database';
          throw readError(failure ?? usual, error);
        },
      );
    if (signal.aborted) throw signal.reason;
    if ((await attempt()).answer !== 'yes') {
      await poll(attempt, { timeout: Infinity, interval: 5, stableFor: 0, signal });
    }
    if (thrown.length > 0) throw thrown[0];
  }
  const session = { ...raw, query };
  return {
    session,
    catalogue: async (names) => nameTables(await dialect.catalogue(session, names)),
  };
}

function readError(failure: string, cause: unknown): DatabaseReadError {
  const { message, code } = Object(cause) as { message?: string; code?: string };
  const reason = escapeInvisible(truncate(message || code || String(cause), 500));
  return new DatabaseReadError(`${failure}: ${reason}`, { cause });
}

export function checkReadable({ unreadable, names }: NamedTable): void {
  if (unreadable === undefined) return;
  throw new DatabaseReadError(
    `The table ${quote(names[0]!)} cannot be read: ${escapeInvisible(unreadable)}. ` +
      'If it does not matter, leave it out with "ignore" or "tables".',
  );
}
