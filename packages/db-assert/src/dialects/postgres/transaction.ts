import { fieldsOf, type Session } from '../../drivers/driver.ts';
import type { Transaction } from '../dialect.ts';

// The two times are equal only in a transaction's first statement. That needs the simple protocol,
// so this statement must have no parameters.
const FROZEN_STATE = `
  SELECT json_build_array(current_setting('search_path'), current_user, txid_current_snapshot())::text
  WHERE current_setting('transaction_isolation') IN ('repeatable read', 'serializable')
    AND transaction_timestamp() <> statement_timestamp()`;

// The twin would wait for ever for a lock that the user's own transaction holds. A row policy may
// rest on settings that the twin lacks, so it must fail there rather than quietly hide rows.
const PREPARE_TWIN = `
  SELECT set_config('search_path', $1, false), set_config('role', $2, false),
    set_config('lock_timeout', '1s', false), set_config('row_security', 'off', false)`;

const ANY_COMMIT_SINCE = `
  SELECT id::text FROM (
    SELECT txid_snapshot_xip($1::text::txid_snapshot)
    UNION ALL SELECT generate_series(
      txid_snapshot_xmax($1::text::txid_snapshot), txid_snapshot_xmax(txid_current_snapshot()) - 1)
  ) AS unseen(id) WHERE txid_status(id) = 'committed' LIMIT 1`;

export async function postgresTransaction(session: Session): Promise<Transaction | undefined> {
  const [state] = await fieldsOf(session, FROZEN_STATE);
  if (!state) return undefined;
  const [searchPath, role, snapshot] = JSON.parse(state) as [string, string, string];
  return {
    state: 'open',
    prepareTwin: (twin) => twin.query(PREPARE_TWIN, [searchPath, role], () => {}),
    explainsDifference: async (twin) =>
      (await fieldsOf(twin, ANY_COMMIT_SINCE, [snapshot])).length === 0,
  };
}
