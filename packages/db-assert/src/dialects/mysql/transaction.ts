import { causeOf, DatabaseReadError } from '../../errors.ts';
import {
  needsPrimary,
  outsideIsInTransaction,
  type Dispute,
  type Transaction,
} from '../dialect.ts';
import { fieldsOf, type Session } from '../session.ts';
import { onlyRowOf } from './statements.ts';

const IN_TRANSACTION = 1;

// MySQL 8 and older MariaDB each lack one of the names, and skip the comment meant for the other.
const ISOLATION = 'COALESCE(/*!50720 @@transaction_isolation, */ /*M! @@tx_isolation, */ NULL)';

interface State {
  isOpen: boolean;
  isolation: string;
  autocommit: string;
  lockWait: string;
  home: string | undefined;
  mayBeReplica: boolean;
}

async function stateOf(session: Session): Promise<State> {
  const [isolation, autocommit, lockWait, home, inTransaction, mayBeReplica] = await onlyRowOf(
    session,
    [
      ISOLATION,
      '@@autocommit + 0',
      '@@lock_wait_timeout',
      'DATABASE()',
      'COALESCE(/*M! @@in_transaction, */ NULL)',
      '@@read_only /*M! OR LENGTH(@@gtid_slave_pos) > 0 */',
    ],
  );
  return {
    isOpen: inTransaction ? inTransaction === '1' : await isInTransaction(session),
    isolation: (isolation ?? 'REPEATABLE-READ').replace('-', ' '),
    autocommit: autocommit!,
    lockWait: lockWait!,
    home: home ?? undefined,
    mayBeReplica: mayBeReplica === '1',
  };
}

export async function hasTransaction(session: Session): Promise<boolean> {
  return (await stateOf(session)).isOpen;
}

/** Oracle's MySQL has no variable that says whether a transaction is open. */
async function isInTransaction(session: Session): Promise<boolean> {
  const [status] = await fieldsOf(session, 'DO 0');
  if (status) return (Number(status) & IN_TRANSACTION) !== 0;
  // The library hides the server's flags. Only inside a transaction does a savepoint last.
  await fieldsOf(session, 'SAVEPOINT unflake');
  try {
    await fieldsOf(session, 'RELEASE SAVEPOINT unflake');
    return true;
  } catch (error) {
    if ((causeOf(error) as { errno?: number } | undefined)?.errno === 1305) return false;
    throw error;
  }
}

const REPLICA = 'The connection is to a replica, which may lack the latest writes';

/** The statement has two names, and an account without the privilege for it cannot tell. */
async function isReplica(session: Session, { mayBeReplica }: State): Promise<boolean> {
  for (const word of mayBeReplica ? ['REPLICA', 'SLAVE'] : []) {
    const status = await fieldsOf(session, `SHOW ${word} STATUS`).catch(() => undefined);
    if (status) return status.length > 1;
  }
  return false;
}

const setIsolation = (level: string): string => `SET SESSION TRANSACTION ISOLATION LEVEL ${level}`;
const setVariables = (autocommit: string, lockWait: string): string =>
  `SET SESSION autocommit = ${Number(autocommit)}, lock_wait_timeout = ${Number(lockWait)}`;

/** Any open transaction counts, because `SET TRANSACTION` sets a level that cannot be read back. */
export async function mysqlTransaction(session: Session): Promise<Transaction | undefined> {
  const state = await stateOf(session);
  const { isOpen, isolation, autocommit, home } = state;
  const lags = await isReplica(session, state);
  const seesUncommitted = isolation === 'READ UNCOMMITTED';
  if (!isOpen && autocommit === '1' && !seesUncommitted && !lags) return undefined;
  if (isOpen && (seesUncommitted || isolation === 'SERIALIZABLE')) {
    const harm = seesUncommitted
      ? 'would show writes that may never be committed'
      : 'would lock the rows and block the action';
    throw new DatabaseReadError(
      `The connection is in a ${isolation} transaction, where a read ${harm}. ` +
        'End the transaction first, or give database() a connection of its own.',
    );
  }

  return {
    state: isOpen && !lags ? 'open' : 'unfit',
    problem: lags ? REPLICA : undefined,
    async asTwin(twin, work) {
      const found = await stateOf(twin);
      if (found.isOpen) throw outsideIsInTransaction();
      if (await isReplica(twin, found)) throw needsPrimary(REPLICA);
      try {
        await fieldsOf(twin, setVariables('1', '1'));
        await fieldsOf(twin, setIsolation('READ COMMITTED'));
        return await work({ ...twin, home });
      } finally {
        // A pool or a proxy gives this connection to somebody else next.
        await twin.tidy(setIsolation(found.isolation));
        await twin.tidy(setVariables(found.autocommit, found.lockWait));
      }
    },
    explains: isLatestVersion,
  };
}

/**
 * A write of our own is the row's latest version. Other tests' uncommitted rows are not in dispute,
 * since neither our view nor the committed one has them.
 */
async function isLatestVersion(dispute: Dispute, twin: Session): Promise<boolean> {
  await fieldsOf(twin, setIsolation('READ UNCOMMITTED'));
  const latest = await dispute.readAgain();
  return dispute.rows.every((row) => {
    const ours = dispute.own.get(row) ?? 0;
    const now = latest.get(row) ?? 0;
    return ours > (dispute.committed.get(row) ?? 0) ? now >= ours : now <= ours;
  });
}
