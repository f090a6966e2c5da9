import { DatabaseReadError } from '../../errors.ts';
import { needsPrimary, outsideIsInTransaction, type Transaction } from '../dialect.ts';
import { answerTo, fieldsOf, type Session } from '../session.ts';

// The two times are equal only in a transaction's first statement. That needs the simple protocol,
// so this statement must have no parameters.
const STATE = `
  SELECT json_build_object(
    'searchPath', current_setting('search_path'), 'role', current_user, 'database', current_database(),
    'snapshot', txid_current_snapshot(), 'isStandby', pg_is_in_recovery(),
    'isRepeatable', current_setting('transaction_isolation') IN ('repeatable read', 'serializable'),
    'mayBeOpen', transaction_timestamp() <> statement_timestamp())::text`;

interface State {
  searchPath: string;
  role: string;
  database: string;
  snapshot: string;
  isStandby: boolean;
  isRepeatable: boolean;
  mayBeOpen: boolean;
}

const STANDBY = 'The connection is to a standby server, which may lack the latest writes';

// The twin would wait for ever for a lock that the user's own transaction holds. A row policy may
// rest on settings that the twin lacks, so it must fail there rather than quietly hide rows.
// The settings end with the twin's transaction, or behind a pooler the next client would get them.
const PREPARE_TWIN = `
  SELECT current_database()::text || left(concat(
    set_config('search_path', $1, true), set_config('role', $2, true),
    set_config('lock_timeout', '1s', true), set_config('row_security', $3, true)), 0)
  WHERE NOT pg_is_in_recovery()`;

const ANY_COMMIT_SINCE = `
  SELECT id::text FROM (
    SELECT txid_snapshot_xip($1::text::txid_snapshot)
    UNION ALL SELECT generate_series(
      txid_snapshot_xmax($1::text::txid_snapshot), txid_snapshot_xmax(txid_current_snapshot()) - 1)
  ) AS unseen(id) WHERE txid_status(id) = 'committed' LIMIT 1`;

// The pause makes sure that even a coarse clock has moved on by the next transaction.
const START_TIME = `SELECT extract(epoch FROM transaction_timestamp())::text FROM pg_sleep(0.001)`;

export async function postgresTransaction(session: Session): Promise<Transaction | undefined> {
  const { searchPath, role, database, snapshot, isStandby, isRepeatable, mayBeOpen } = JSON.parse(
    await answerTo(session, STATE),
  ) as State;
  session.isOutsideTransaction = session.hasOwnTransaction || !mayBeOpen;
  if (!isStandby && !(isRepeatable && mayBeOpen)) return undefined;
  return {
    state: isStandby ? 'unfit' : 'open',
    problem: isStandby ? STANDBY : undefined,
    async asTwin(twin, work) {
      twin.isOutsideTransaction = true;
      const prepareAndWork = async (): ReturnType<typeof work> => {
        const settings = [searchPath, role, isStandby ? 'on' : 'off'];
        const [found] = await fieldsOf(twin, PREPARE_TWIN, settings);
        if (found === database) return work(twin);
        if (found === undefined) throw needsPrimary(STANDBY);
        throw new DatabaseReadError('The "outside" connection is to another database.');
      };
      if (twin.hasOwnTransaction) return prepareAndWork();
      if (await isInTransaction(twin)) throw outsideIsInTransaction();
      return inReadOnlyTransaction(twin, prepareAndWork);
    },
    explains: async (_, twin) => (await fieldsOf(twin, ANY_COMMIT_SINCE, [snapshot])).length === 0,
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
