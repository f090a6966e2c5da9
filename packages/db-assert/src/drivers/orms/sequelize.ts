import type { Driver, Engine, Naming } from '../driver.ts';
import { has } from '../shape.ts';
import {
  borrowingDriver,
  schemasOfModels,
  transactionEnded,
  unsupportedVersion,
  type Loan,
} from './borrow.ts';

interface Sequelize {
  connectionManager: {
    getConnection(options: object): Promise<unknown>;
    releaseConnection(connection: unknown): unknown;
  };
  Sequelize: {
    version?: string;
    _clsRun?: unknown;
    _cls?: { get(name: 'transaction'): Transaction | undefined };
  };
  options: {
    schema?: string;
    searchPath?: string;
    define?: { schema?: string; schemaDelimiter?: string };
    dialectOptions?: { prependSearchPath?: boolean };
  };
  models: Record<string, { getTableName(): string | { tableName: string; schema?: string } }>;
}

interface Transaction {
  sequelize: Sequelize;
  connection: unknown;
  finished?: string;
}

export function sequelizeDriver(candidate: unknown): Driver | undefined {
  const transaction = has(candidate, 'sequelize', 'afterCommit')
    ? (candidate as Transaction)
    : undefined;
  if (!transaction && !has(candidate, 'getQueryInterface', 'authenticate')) return undefined;
  const sequelize = transaction?.sequelize ?? (candidate as Sequelize);
  checkInternals(sequelize);
  const borrow = (): Loan | Promise<Loan> => {
    const own = transaction ?? ambientTransaction(sequelize);
    return own ? fromTransaction(own) : fromPool(sequelize);
  };
  return {
    ...borrowingDriver('Sequelize', borrow, () => fromPool(sequelize)),
    naming: (engine) => namingOf(sequelize, engine),
  };
}

/** `_cls` exists only after `useCLS`, so its companion `_clsRun` shows that it is still the place. */
function checkInternals(sequelize: Sequelize): void {
  const isKnown =
    has(sequelize.Sequelize, '_clsRun') &&
    /^[56]\./.test(sequelize.Sequelize.version ?? '') &&
    has(sequelize, 'options', 'models') &&
    has(sequelize.connectionManager, 'getConnection', 'releaseConnection');
  if (!isKnown) throw unsupportedVersion('Sequelize', '6');
}

/** After `useCLS`, every query in a transaction's callback joins it. So must ours. */
function ambientTransaction(sequelize: Sequelize): Transaction | undefined {
  const ambient = sequelize.Sequelize._cls?.get('transaction');
  return ambient?.sequelize === sequelize && !ambient.finished ? ambient : undefined;
}

function namingOf({ options, models }: Sequelize, engine: Engine): Naming {
  const schema = options.define?.schema || options.schema || undefined;
  if (engine !== 'postgres') {
    return { prefix: schema && schema + (options.define?.schemaDelimiter || '.') };
  }
  const searchPath = options.dialectOptions?.prependSearchPath ? options.searchPath : undefined;
  const first = searchPath
    ?.split(',')[0]!
    .trim()
    .replace(/^["']|["']$/g, '');
  const places = Object.values(models).map((model): [string, string | undefined] => {
    const name = model.getTableName();
    return typeof name === 'string' ? [name, undefined] : [name.tableName, name.schema];
  });
  return {
    schema: first && first !== 'DEFAULT' ? first : schema,
    schemaOf: schemasOfModels(places),
  };
}

function fromTransaction({ connection, finished }: Transaction): Loan {
  if (finished) throw transactionEnded();
  if (!connection) throw unsupportedVersion('Sequelize', '6');
  return { connection };
}

async function fromPool({ connectionManager }: Sequelize): Promise<Loan> {
  // A replica may lag behind.
  const connection = await connectionManager.getConnection({ useMaster: true });
  return { connection, giveBack: () => connectionManager.releaseConnection(connection) };
}
