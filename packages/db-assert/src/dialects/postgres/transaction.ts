import { DatabaseReadError } from '../../errors.ts';
import { outsideIsInTransaction, type Transaction } from '../dialect.ts';
import { answerTo, fieldsOf, type Session } from '../session.ts';

// The two times are equal only in a transaction's first statement. That needs the simple protocol,
// so this statement must have no parameters.
const FROZEN_STATE = `
  SELECT json_build_array(
    current_setting('search_path'), current_user, current_database(), txid_current_snapshot())::text
  WHERE current_setting('transaction_isolation') IN ('repeatable read', 'serializable')
    AND transaction_timestamp() <> statement_timestamp()`;

// The twin would wait for ever for a lock that the user's own transaction holds. A row policy may
// rest on settings that the twin lacks, so it must fail there rather than quietly hide rows.
// The settings end with the twin's transaction, or behind a pooler the next client would get them.
const PREPARE_TWIN = `
  SELECT current_database()::text || left(concat(
    set_config('search_path', $1, true), set_config('role', $2, true),
    set_config('lock_timeout', '1s', true), set_config('row_security', 'off', true)), 0)`;

const ANY_COMMIT_SINCE = `
  SELECT id::text FROM (
    SELECT txid_snapshot_xip($1::text::txid_snapshot)
    UNION ALL SELECT generate_series(
      txid_snapshot_xmax($1::text::txid_snapshot), txid_snapshot_xmax(txid_current_snapshot()) - 1)
  ) AS unseen(id) WHERE txid_status(id) = 'committed' LIMIT 1`;

// The pause makes sure that even a coarse clock has moved on by the next transaction.
const START_TIME = `SELECT extract(epoch FROM transaction_timestamp())::text FROM pg_sleep(0.001)`;

export async function postgresTransaction(session: Session): Promise<Transaction | undefined> {
  const [state] = await fieldsOf(session, FROZEN_STATE);
  if (!state) return undefined;
  const [searchPath, role, database, snapshot] = JSON.parse(state) as string[];
  return {
    state: 'open',
    async asTwin(twin, work) {
      const prepareAndWork = async (): ReturnType<typeof work> => {
        if ((await answerTo(twin, PREPARE_TWIN, [searchPath!, role!])) === database)
          return work(twin);
        throw new DatabaseReadError('The "outside" connection is to another database.');
      };
      if (twin.hasOwnTransaction) return prepareAndWork();
      if (await isInTransaction(twin)) throw outsideIsInTransaction();
      return inReadOnlyTransaction(twin, prepareAndWork);
    },
    hidesNothing: async (twin) =>
      (await fieldsOf(twin, ANY_COMMIT_SINCE, [snapshot!])).length === 0,
  };
}

export async function isInTransaction(session: Session): Promise<boolean> {
  if (session.hasOwnTransaction) return true;
  return (await answerTo(session, START_TIME)) === (await answerTo(session, START_TIME));
}

export async function inReadOnlyTransaction<T>(
  session: Session,
  work: () => Promise<T>,
): Promise<T> {
  try {
    await fieldsOf(session, 'BEGIN ISOLATION LEVEL READ COMMITTED READ ONLY');
    return await work();
  } finally {
    await session.tidy('ROLLBACK');
  }
}
