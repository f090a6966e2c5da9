import type { OnField } from '../../drivers/driver.ts';
import { fieldsOf, type Session } from '../session.ts';
import { inReadOnlyTransaction, isInTransaction } from './transaction.ts';

const BATCH_LENGTH = 250_000;
const MOST_ROWS = 10_000;
let cursors = 0;

/** Runs a query of one column that is never NULL, without its whole result being in memory. */
export async function stream(
  session: Session,
  sql: string,
  parameters: readonly string[],
  onField: OnField,
): Promise<void> {
  if (!session.gathersRows) return session.query(sql, parameters, onField);
  const fetch = (): Promise<void> => throughCursor(session, sql, parameters, onField);
  return (await isInTransaction(session)) ? fetch() : inReadOnlyTransaction(session, fetch);
}

async function throughCursor(
  session: Session,
  sql: string,
  parameters: readonly string[],
  onField: OnField,
): Promise<void> {
  const cursor = `unflake_${process.pid}_${++cursors}`;
  await fieldsOf(session, `DECLARE ${cursor} NO SCROLL CURSOR FOR ${sql}`, parameters);
  try {
    for (let wanted = 8; ;) {
      let [rows, length] = [0, 1];
      await session.query(`FETCH ${wanted} FROM ${cursor}`, [], (text) => {
        rows++;
        length += text?.length ?? 0;
        onField(text);
      });
      if (rows < wanted) return;
      wanted = Math.min(Math.ceil((rows * BATCH_LENGTH) / length), 4 * wanted, MOST_ROWS);
    }
  } catch (error) {
    // The query's last rows put the session's settings back.
    await session.tidy(`MOVE ALL IN ${cursor}`);
    throw error;
  } finally {
    await session.tidy(`CLOSE ${cursor}`);
  }
}
