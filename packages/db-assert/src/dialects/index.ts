import type { Engine } from '../drivers/driver.ts';
import type { Dialect } from './dialect.ts';
import { mysqlCatalogue, mysqlKeyColumns } from './mysql/catalogue.ts';
import { mysqlSpellings } from './mysql/spelling.ts';
import { mysqlTransaction } from './mysql/transaction.ts';
import { postgresCatalogue, postgresKeyColumns } from './postgres/catalogue.ts';
import { postgresSpellings } from './postgres/spelling.ts';
import { postgresTransaction } from './postgres/transaction.ts';
import { sqliteCatalogue, sqliteKeyColumns } from './sqlite/catalogue.ts';
import { sqliteTransaction } from './sqlite/transaction.ts';

const postgres: Dialect = {
  catalogue: postgresCatalogue,
  keyColumns: postgresKeyColumns,
  transaction: postgresTransaction,
  spellings: postgresSpellings,
};

export const DIALECTS: Record<Engine, Dialect> = {
  postgres,
  // It has one connection, so there are no other writes to hide.
  pglite: { ...postgres, transaction: () => Promise.resolve(undefined) },
  mysql: {
    catalogue: mysqlCatalogue,
    keyColumns: mysqlKeyColumns,
    transaction: mysqlTransaction,
    spellings: mysqlSpellings,
  },
  sqlite: {
    catalogue: sqliteCatalogue,
    keyColumns: sqliteKeyColumns,
    transaction: sqliteTransaction,
  },
};
