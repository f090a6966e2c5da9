import type { Connection } from '@unflake/db-assert';
import Sqlite from 'better-sqlite3';
import mysql from 'mysql2';
import pg from 'pg';
import type { Address, Engine } from './engines.ts';

/** knex lends its driver's connection, as most do. Kysely runs the statements itself. */
export type Orm = 'knex' | 'Kysely';

const KNEX_CLIENTS = { PostgreSQL: 'pg', MariaDB: 'mysql2', SQLite: 'better-sqlite3' };

export async function openOrm(
  orm: Orm,
  engine: Engine,
  address: Address,
): Promise<Connection & { destroy(): Promise<void> }> {
  if (orm === 'knex') {
    const { default: knex } = await import('knex');
    const connection = typeof address === 'string' ? { filename: address } : address;
    return knex({ client: KNEX_CLIENTS[engine], connection, useNullAsDefault: true });
  }
  const { Kysely, MysqlDialect, PostgresDialect, SqliteDialect } = await import('kysely');
  if (typeof address === 'string') {
    return new Kysely({ dialect: new SqliteDialect({ database: new Sqlite(address) }) });
  }
  const dialect =
    engine === 'PostgreSQL'
      ? new PostgresDialect({ pool: new pg.Pool(address) })
      : new MysqlDialect({ pool: mysql.createPool(address) });
  return new Kysely({ dialect });
}
