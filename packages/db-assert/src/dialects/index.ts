import type { Driver } from '../drivers/driver.ts';
import type { Dialect } from './dialect.ts';
import { mysqlCatalogue } from './mysql/catalogue.ts';
import { mysqlTransaction } from './mysql/transaction.ts';
import { postgresCatalogue } from './postgres/catalogue.ts';
import { postgresTransaction } from './postgres/transaction.ts';
import { sqliteCatalogue } from './sqlite/catalogue.ts';
import { sqliteTransaction } from './sqlite/transaction.ts';

export const DIALECTS: Record<Driver['engine'], Dialect> = {
  postgres: { catalogue: postgresCatalogue, transaction: postgresTransaction },
  // It has one connection, so there are no other writes to hide.
  pglite: { catalogue: postgresCatalogue, transaction: () => Promise.resolve(undefined) },
  mysql: { catalogue: mysqlCatalogue, transaction: mysqlTransaction },
  sqlite: { catalogue: sqliteCatalogue, transaction: sqliteTransaction },
};
