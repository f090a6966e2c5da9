import { quote, truncate } from '@unflake/lib-text';
import { createAbortController, onAbort, sleep } from '@unflake/lib-time';
import type { Catalogue, Transaction } from '../dialects/dialect.ts';
import { DIALECTS } from '../dialects/index.ts';
import type { Session } from '../dialects/session.ts';
import type { Channel, Driver, Lend, Naming } from '../drivers/driver.ts';
import { DatabaseReadError } from '../errors.ts';
import { LOCK_INTERVAL, readError, sessionOf, type GuardedSession } from './guard.ts';
import { nameTables, type NamedTable } from './names.ts';
import type { RunningReads } from './running-reads.ts';
import { inTurnOn } from './turns.ts';

/** The connections that the user gave, and the reads that are running on them. */
export interface Source {
  driver: Driver;
  outside?: Driver;
  running: RunningReads;
}

/** The database, as one connection sees it. */
export interface View {
  session: Session;
  naming: Naming;
  /**
   * It waits while a table that is to be read is locked. Waiting in the server instead would hold
   * the connection, and could deadlock with the application.
   */
  catalogue(
    names: readonly string[],
    willRead: (table: NamedTable) => boolean,
  ): Promise<Catalogue<NamedTable>>;
}

/** A transaction, or the like, that may hide what other connections have committed. */
export interface OpenTransaction extends Pick<Transaction, 'explains' | 'staleness'> {
  /** Looks through a second connection, which is outside the transaction. */
  outside<T>(work: (view: View) => Promise<T>): Promise<T>;
}

/** A connection's view is stale. Unlike other failures to read, this one can pass by itself. */
export class StaleViewError extends DatabaseReadError {}

const REPEATABLE_READ =
  'the connection has a transaction open, whose REPEATABLE READ view hides what other ' +
  'connections have written. Commit or roll it back first, use READ COMMITTED, or give ' +
  'database() a connection of its own.';

export function hiddenWrites(
  labels: readonly string[],
  transaction?: OpenTransaction,
): StaleViewError {
  const list = truncate(labels.map((label) => quote(label)).join(', '), 300);
  return new StaleViewError(
    `Cannot tell what is in ${list}: ${transaction?.staleness ?? REPEATABLE_READ}`,
  );
}

const MAY_HIDE =
  "The connection's transaction (REPEATABLE READ or the like) may hide other connections' writes";

const noTwin: Lend = () =>
  Promise.reject(
    new Error(
      'this library cannot open one from here. Give database() a pool or a URL as "outside": ' +
        'database(transaction, { outside: pool }).',
    ),
  );

/** Borrows a connection for one read. Once the signal aborts, its statement is stopped. */
export function read<T>(
  source: Source,
  signal: AbortSignal,
  work: (view: View, transaction?: OpenTransaction) => Promise<T>,
): Promise<T> {
  const { driver, outside: given } = source;
  return connected('Could not get a connection', driver.withChannel, (channel) =>
    inTurnOn(channel.connection, () =>
      stoppable(source, channel, signal, undefined, async (session) => {
        const naming = driver.naming?.(channel.engine) ?? {};
        const transaction = await DIALECTS[channel.engine].transaction(session);
        if (!transaction) return work(viewOf(session, naming, signal));

        const failure = `${transaction.problem ?? MAY_HIDE}, and a second connection could not check for them`;
        const lendTwin =
          given?.withPinnedChannel ?? given?.withChannel ?? channel.withTwin ?? noTwin;
        const outside: OpenTransaction['outside'] = (outsideWork) =>
          connected(failure, lendTwin, (twin) => {
            if (twin.engine !== channel.engine) {
              throw new DatabaseReadError(
                'The "outside" connection is to another kind of database.',
              );
            }
            // If both are the same connection, it is our turn already.
            const other = twin.connection === channel.connection ? undefined : twin.connection;
            return inTurnOn(other, () =>
              stoppable(source, twin, signal, failure, (twinSession) =>
                transaction.asTwin(twinSession, (ready) =>
                  outsideWork(viewOf(ready, naming, signal)),
                ),
              ),
            );
          });
        if (transaction.state === 'unfit') return outside(work);
        return work(viewOf(session, naming, signal), { ...transaction, outside });
      }),
    ),
  );
}

/** Explains any failure to lend a connection or to take it back, and leaves what `work` throws alone. */
async function connected<T>(
  failure: string,
  lend: Lend,
  work: (channel: Channel) => Promise<T>,
): Promise<T> {
  const thrown: unknown[] = [];
  try {
    return await lend(async (channel) => {
      try {
        return await work(channel);
      } catch (error) {
        thrown.push(error);
        throw error;
      }
    });
  } catch (error) {
    throw thrown.includes(error) ? error : readError(failure, error);
  }
}

async function stoppable<T>(
  source: Source,
  channel: Channel,
  signal: AbortSignal,
  failure: string | undefined,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const session = sessionOf(channel, signal, failure);
  const { stop, forget } = source.running.add(
    () => cancel(session, channel.withTwin ?? (source.outside ?? source.driver).withChannel),
    () => channel.abandon?.(),
  );
  const unsubscribe = onAbort(signal, stop);
  try {
    return await work(session);
  } finally {
    unsubscribe();
    forget();
  }
}

async function cancel(session: GuardedSession, lendAnother: Lend): Promise<void> {
  const dialect = DIALECTS[session.engine];
  if (!dialect.cancel || !session.isRunning()) return;
  await lendAnother((twin) =>
    dialect.cancel!(sessionOf(twin, createAbortController().signal), session),
  );
}

function viewOf(session: Session, naming: Naming, signal: AbortSignal): View {
  const schemas = new Set([naming.schema ?? [], [...(naming.schemaOf?.values() ?? [])]].flat());
  return {
    session,
    naming,
    async catalogue(names, willRead) {
      for (;;) {
        const found = await DIALECTS[session.engine].catalogue(session, names, [...schemas]);
        const tables = nameTables(found.tables, naming);
        const isBlocked = tables.some(
          (table) => table.isLocked && [table, ...table.ancestors].some(willRead),
        );
        if (!isBlocked) return { ...found, tables };
        await sleep(LOCK_INTERVAL, signal);
      }
    },
  };
}
