import { fieldsOf, type Session } from '../session.ts';

/**
 * A cancelled statement ends the transaction that it is in. So one in the user's transaction is left
 * to finish, unless it waits for a lock, where it would block even the user's ROLLBACK.
 */
export async function postgresCancel(twin: Session, reader: Session): Promise<void> {
  await fieldsOf(
    twin,
    `SELECT pg_cancel_backend(pid)::text FROM pg_stat_activity
    WHERE state = 'active' AND starts_with(query, $1::text)
      ${reader.isOutsideTransaction ? '' : `AND wait_event_type = 'Lock'`}`,
    [reader.tag],
  );
}
