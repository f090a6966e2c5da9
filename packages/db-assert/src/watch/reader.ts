import { quote, truncate } from '@unflake/lib-text';
import { onAbort } from '@unflake/lib-time';
import type { Transaction } from '../dialects/dialect.ts';
import { DIALECTS } from '../dialects/index.ts';
import type { Session } from '../dialects/session.ts';
import type { Channel, Driver, Lend } from '../drivers/driver.ts';
import { DatabaseReadError } from '../errors.ts';
import { readError, sessionOf } from './guard.ts';
import { nameTables, type NamedTable } from './names.ts';

/** The connections that the user gave. */
export interface Source {
  driver: Driver;
  outside?: Driver;
}

/** The database, as one connection sees it. */
export interface View {
  session: Session;
  catalogue(names: readonly string[]): Promise<NamedTable[]>;
}

/** A transaction that may hide what other connections have committed. */
export interface OpenTransaction extends Pick<Transaction, 'hidesNothing' | 'showUncommitted'> {
  /** Looks through a second connection, which is outside the transaction. */
  outside<T>(work: (view: View) => Promise<T>): Promise<T>;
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

const TWIN_FAILED =
  "The connection's transaction (REPEATABLE READ or the like) may hide other connections' " +
  'writes, and a second connection could not check for them';

const noTwin: Lend = () =>
  Promise.reject(
    new Error(
      'this library cannot open one from here. Give database() a pool or a URL as "outside": ' +
        'database(transaction, { outside: pool }).',
    ),
  );

/** Borrows a connection for one read. No further query is sent once the signal has aborted. */
export function read<T>(
  { driver, outside: given }: Source,
  signal: AbortSignal,
  work: (view: View, transaction?: OpenTransaction) => Promise<T>,
): Promise<T> {
  return connected('Could not get a connection', driver.withChannel, signal, async (channel) => {
    const session = sessionOf(channel, signal);
    const transaction = await DIALECTS[session.engine].transaction(session);
    if (!transaction) return work(viewOf(session));

    const lendTwin = given?.withPinnedChannel ?? given?.withChannel ?? channel.withTwin ?? noTwin;
    const outside: OpenTransaction['outside'] = (outsideWork) =>
      connected(TWIN_FAILED, lendTwin, signal, (twin) => {
        if (twin.engine !== channel.engine) {
          throw new DatabaseReadError('The "outside" connection is to another kind of database.');
        }
        const twinSession = sessionOf(twin, signal, TWIN_FAILED);
        return transaction.asTwin(twinSession, (ready) => outsideWork(viewOf(ready)));
      });
    if (transaction.state === 'unfit') return outside(work);
    return work(viewOf(session), { ...transaction, outside });
  });
}

/** Explains a failure to connect, and leaves what `work` throws alone. */
async function connected<T>(
  failure: string,
  lend: Lend,
  signal: AbortSignal,
  work: (channel: Channel) => Promise<T>,
): Promise<T> {
  let isConnected = false;
  try {
    return await lend(async (channel) => {
      isConnected = true;
      const unsubscribe = onAbort(signal, () => channel.abandon?.());
      try {
        return await work(channel);
      } finally {
        unsubscribe();
      }
    });
  } catch (error) {
    throw isConnected ? error : readError(failure, error);
  }
}

function viewOf(session: Session): View {
  return {
    session,
    catalogue: async (names) =>
      nameTables(await DIALECTS[session.engine].catalogue(session, names)),
  };
}
