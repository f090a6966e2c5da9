import { badInput } from '@unflake/lib-input';
import type { Driver } from './driver.ts';
import {
  mysqlConnectionDriver,
  mysqlPoolDriver,
  type MysqlConnection,
  type MysqlPool,
} from './mysql.ts';
import { pgClientDriver, pgPoolDriver, type PgClient, type PgPool } from './pg.ts';
import { pgliteDriver, type PGlite } from './pglite.ts';
import { sqliteDriver, type SqliteDatabase } from './sqlite.ts';

/** A connection or pool of `pg`, PGlite, `mysql2`, `mysql`, `better-sqlite3` or `node:sqlite`. */
export type Connection =
  { query: (...args: never[]) => unknown } | { prepare: (...args: never[]) => unknown };

export function driverFor(connection: unknown): Driver {
  const driver = recognise(connection);
  if (driver) return driver;
  const allowed =
    'a connection or pool of pg, PGlite, mysql2, mysql, better-sqlite3 or node:sqlite';
  throw badInput('The connection', allowed, connection);
}

function recognise(candidate: unknown): Driver | undefined {
  if (typeof candidate !== 'object' || candidate === null) return undefined;
  const has = (...members: string[]): boolean => members.every((member) => member in candidate);

  if (!has('query')) {
    return has('prepare', 'exec') ? sqliteDriver(candidate as SqliteDatabase) : undefined;
  }
  if (has('exec', 'sql')) return pgliteDriver(candidate as PGlite);
  if (has('connect', 'totalCount')) return pgPoolDriver(candidate as PgPool);
  if (has('connectionParameters')) return pgClientDriver(candidate as PgClient);
  if (has('Promise')) {
    // mysql2's promise API wraps its callback API.
    const wrapper = candidate as { pool?: unknown; connection?: unknown };
    return recognise(wrapper.connection ?? wrapper.pool);
  }
  if (has('getConnection', 'config')) return mysqlPoolDriver(candidate as MysqlPool);
  if (has('changeUser', 'config')) return mysqlConnectionDriver(candidate as MysqlConnection);
  return undefined;
}
