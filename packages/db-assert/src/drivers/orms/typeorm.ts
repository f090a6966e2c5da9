import type { Driver } from '../driver.ts';
import { has } from '../shape.ts';
import { borrowingDriver, transactionEnded, type Loan } from './borrow.ts';

interface QueryRunner {
  connect(): Promise<unknown>;
  release(): Promise<void>;
  isReleased: boolean;
}

interface DataSource {
  createQueryRunner(mode: 'master'): QueryRunner;
}

interface EntityManager {
  /** Set inside a transaction. */
  queryRunner?: QueryRunner;
  dataSource?: DataSource;
  /** The data source's name before version 1. */
  connection?: DataSource;
}

export function typeormDriver(candidate: unknown): Driver | undefined {
  if (has(candidate, 'startTransaction', 'connect', 'manager')) {
    const runner = candidate as QueryRunner;
    return borrowingDriver('TypeORM', async () => {
      if (runner.isReleased) throw transactionEnded();
      return { connection: await runner.connect() };
    });
  }
  if (has(candidate, 'createQueryRunner')) {
    return borrowingDriver('TypeORM', () => fromPool(candidate as DataSource));
  }
  if (!has(candidate, 'getRepository', 'findOneOrFail')) return undefined;
  const manager = candidate as EntityManager;
  return typeormDriver(manager.queryRunner ?? manager.dataSource ?? manager.connection);
}

async function fromPool(dataSource: DataSource): Promise<Loan> {
  const runner = dataSource.createQueryRunner('master');
  return { connection: await runner.connect(), giveBack: () => runner.release() };
}
