import { fieldsOf, type Session } from '../../drivers/driver.ts';
import { DatabaseReadError } from '../../errors.ts';
import { quoteName, type Transaction } from '../dialect.ts';
import { rowsOf } from './catalogue.ts';

const IN_TRANSACTION = 1;
const AUTOCOMMIT = 2;

// MySQL and MariaDB each lack one of the names.
const ISOLATION = `SHOW SESSION VARIABLES WHERE Variable_name IN ('tx_isolation', 'transaction_isolation')`;

/** Any open transaction counts, because `SET TRANSACTION` sets a level that cannot be read back. */
export async function mysqlTransaction(session: Session): Promise<Transaction | undefined> {
  const status = Number(await fieldsOf(session, 'DO 0'));
  const isOpen = (status & IN_TRANSACTION) !== 0;
  const [, isolation] = await fieldsOf(session, ISOLATION);
  const seesUncommitted = isolation === 'READ-UNCOMMITTED';
  if (!isOpen && (status & AUTOCOMMIT) !== 0 && !seesUncommitted) return undefined;
  if (isOpen && (seesUncommitted || isolation === 'SERIALIZABLE')) {
    const harm = seesUncommitted
      ? 'would show writes that may never be committed'
      : 'would lock the rows and block the action';
    throw new DatabaseReadError(
      `The connection is in a ${isolation} transaction, where a read ${harm}. ` +
        'End the transaction first, or give database() a connection of its own.',
    );
  }

  const [home] = (await rowsOf<[string | null]>(session, ['DATABASE()'])).flat();
  return {
    state: isOpen ? 'open' : 'unfit',
    async prepareTwin(twin) {
      await fieldsOf(twin, 'SET SESSION autocommit = 1, lock_wait_timeout = 1');
      await fieldsOf(twin, 'SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED');
      if (home) await fieldsOf(twin, `USE ${quoteName(home, '`')}`);
    },
    async explainsDifference(twin, twinAgrees) {
      // Now the twin sees the latest version of each row, this transaction's own included.
      await fieldsOf(twin, 'SET SESSION TRANSACTION ISOLATION LEVEL READ UNCOMMITTED');
      return twinAgrees();
    },
  };
}
