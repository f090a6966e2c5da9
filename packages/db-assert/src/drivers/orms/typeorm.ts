import type { Driver, Engine, Naming } from '../driver.ts';
import { has } from '../shape.ts';
import { borrowingDriver, schemasOfModels, transactionEnded, type Loan } from './borrow.ts';

interface QueryRunner {
  connect(): Promise<unknown>;
  release(): Promise<void>;
  isReleased: boolean;
  manager: EntityManager;
}

interface DataSource {
  createQueryRunner(mode: 'master'): QueryRunner;
  manager: EntityManager;
  options: { schema?: string };
  entityMetadatas: { tableName: string; schema?: string; database?: string }[];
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
    return driverOf(sourceOf(runner.manager), () => runner);
  }
  if (has(candidate, 'createQueryRunner')) {
    const source = candidate as DataSource;
    // typeorm-transactional makes `manager` give the transaction that the caller runs in.
    return driverOf(source, () => source.manager.queryRunner);
  }
  if (!has(candidate, 'getRepository', 'findOneOrFail')) return undefined;
  const manager = candidate as EntityManager;
  return typeormDriver(manager.queryRunner ?? sourceOf(manager));
}

function sourceOf(manager: EntityManager): DataSource {
  return (manager.dataSource ?? manager.connection)!;
}

/** @param currentRunner gives undefined if any connection of the pool will do */
function driverOf(source: DataSource, currentRunner: () => QueryRunner | undefined): Driver {
  const borrow = async (): Promise<Loan> => {
    const own = currentRunner();
    if (own?.isReleased) throw transactionEnded();
    if (own) return { connection: await own.connect() };
    const runner = source.createQueryRunner('master');
    return { connection: await runner.connect(), giveBack: () => runner.release() };
  };
  return { ...borrowingDriver('TypeORM', borrow), naming: (engine) => namingOf(source, engine) };
}

function namingOf({ options, entityMetadatas }: DataSource, engine: Engine): Naming {
  if (engine === 'sqlite') return {};
  const isPostgres = engine !== 'mysql';
  return {
    schema: isPostgres ? options.schema : undefined,
    schemaOf: schemasOfModels(
      entityMetadatas.map(({ tableName, schema, database }) => [
        tableName,
        isPostgres ? schema : database,
      ]),
    ),
  };
}
