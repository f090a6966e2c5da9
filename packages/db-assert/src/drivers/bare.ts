import type { Driver } from './driver.ts';
import {
  mariadbConnectionDriver,
  mariadbPoolDriver,
  type MariadbConnection,
  type MariadbPool,
} from './mariadb.ts';
import {
  mysqlConnectionDriver,
  mysqlPoolDriver,
  type MysqlConnection,
  type MysqlPool,
} from './mysql.ts';
import { pgClientDriver, pgPoolDriver, type PgClient, type PgPool } from './pg.ts';
import { pgliteDriver, type PGlite } from './pglite.ts';
import { postgresJsDriver, type PostgresJs } from './postgres-js.ts';
import { has } from './shape.ts';
import { sqliteDriver, type SqliteDatabase } from './sqlite.ts';
import { sqlite3Driver, type Sqlite3Database } from './sqlite3.ts';

/** Recognises a connection or pool of a database's own client library. */
export function bareDriver(candidate: unknown): Driver | undefined {
  const is = (...members: string[]): boolean => has(candidate, ...members);

  if (is('unsafe', 'typed')) return postgresJsDriver(candidate as PostgresJs);
  if (is('prepare', 'each', 'parallelize')) return sqlite3Driver(candidate as Sqlite3Database);
  if (!is('query')) {
    return is('prepare', 'exec') ? sqliteDriver(candidate as SqliteDatabase) : undefined;
  }
  if (is('exec', 'sql')) return pgliteDriver(candidate as PGlite);
  if (is('connect', 'totalCount')) return pgPoolDriver(candidate as PgPool);
  if (is('connectionParameters')) return pgClientDriver(candidate as PgClient);
  if (is('Promise')) {
    // mysql2's promise API wraps its callback API.
    const wrapper = candidate as { pool?: unknown; connection?: unknown };
    return bareDriver(wrapper.connection ?? wrapper.pool);
  }
  if (is('queryStream')) return mariadbConnectionDriver(candidate as MariadbConnection);
  if (is('getConnection', 'totalConnections')) return mariadbPoolDriver(candidate as MariadbPool);
  if (is('getConnection', 'config')) return mysqlPoolDriver(candidate as MysqlPool);
  if (is('changeUser', 'config')) return mysqlConnectionDriver(candidate as MysqlConnection);
  return undefined;
}
