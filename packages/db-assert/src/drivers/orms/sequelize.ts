import type { Driver } from '../driver.ts';
import { has } from '../shape.ts';
import { borrowingDriver, transactionEnded, type Loan } from './borrow.ts';

interface Sequelize {
  connectionManager: {
    getConnection(options: object): Promise<unknown>;
    releaseConnection(connection: unknown): unknown;
  };
  Sequelize?: { _cls?: { get(name: 'transaction'): Transaction | undefined } };
}

interface Transaction {
  sequelize: Sequelize;
  connection: unknown;
  finished?: string;
}

export function sequelizeDriver(candidate: unknown): Driver | undefined {
  if (has(candidate, 'sequelize', 'afterCommit')) {
    const transaction = candidate as Transaction;
    const another = (): Promise<Loan> => fromPool(transaction.sequelize);
    return borrowingDriver('Sequelize', () => fromTransaction(transaction), another);
  }
  if (!has(candidate, 'connectionManager', 'getQueryInterface')) return undefined;
  const sequelize = candidate as Sequelize;
  const borrow = (): Loan | Promise<Loan> => {
    // After `useCLS`, every query in a transaction's callback joins it. So must ours.
    const ambient = sequelize.Sequelize?._cls?.get('transaction');
    const joins = ambient?.sequelize === sequelize && !ambient.finished;
    return joins ? fromTransaction(ambient) : fromPool(sequelize);
  };
  return borrowingDriver('Sequelize', borrow, () => fromPool(sequelize));
}

function fromTransaction({ connection, finished }: Transaction): Loan {
  if (finished) throw transactionEnded();
  return { connection };
}

async function fromPool({ connectionManager }: Sequelize): Promise<Loan> {
  // A replica may lag behind.
  const connection = await connectionManager.getConnection({ useMaster: true });
  return { connection, giveBack: () => connectionManager.releaseConnection(connection) };
}
