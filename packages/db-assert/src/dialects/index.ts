import type { Engine } from '../drivers/driver.ts';
import type { Dialect } from './dialect.ts';
import { mysqlCancel } from './mysql/cancel.ts';
import { mysqlCatalogue, mysqlKeyColumns } from './mysql/catalogue.ts';
import { mysqlQuery } from './mysql/query.ts';
import { mysqlSpellings } from './mysql/spelling.ts';
import { mysqlTransaction } from './mysql/transaction.ts';
import { postgresCancel } from './postgres/cancel.ts';
import { postgresCatalogue, postgresKeyColumns } from './postgres/catalogue.ts';
import { postgresQuery } from './postgres/query.ts';
import { postgresSpellings } from './postgres/spelling.ts';
import { postgresTransaction } from './postgres/transaction.ts';
import { sqliteCatalogue, sqliteKeyColumns } from './sqlite/catalogue.ts';
import { sqliteQuery } from './sqlite/query.ts';
import { sqliteTransaction } from './sqlite/transaction.ts';

const postgres: Dialect = {
  catalogue: postgresCatalogue,
  needsFreshCatalogue: true,
  keyColumns: postgresKeyColumns,
  transaction: postgresTransaction,
  query: postgresQuery,
  spellings: postgresSpellings,
  cancel: postgresCancel,
};

export const DIALECTS: Record<Engine, Dialect> = {
  postgres,
  // It has one connection, so there are no other writes to hide and no locks to wait for.
  pglite: { ...postgres, transaction: () => Promise.resolve(undefined), cancel: undefined },
  mysql: {
    catalogue: mysqlCatalogue,
    keyColumns: mysqlKeyColumns,
    transaction: mysqlTransaction,
    query: mysqlQuery,
    spellings: mysqlSpellings,
    cancel: mysqlCancel,
  },
  sqlite: {
    catalogue: sqliteCatalogue,
    keyColumns: sqliteKeyColumns,
    transaction: sqliteTransaction,
    query: sqliteQuery,
  },
};
