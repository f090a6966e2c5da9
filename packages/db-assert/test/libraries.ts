// Each library as a user would set it up, always with the test server's port.
import Sqlite from 'better-sqlite3';
import mysql from 'mysql2';
import pg from 'pg';
import type { Link, LibraryLink } from './contract/harness.ts';
import type { Place } from './engines.ts';

/** Keeps a transaction open that a library would end with its callback. */
export function held<T>(
  transact: (body: (transaction: T) => Promise<never>) => PromiseLike<unknown>,
  run: (transaction: T, sql: string) => PromiseLike<unknown>,
) {
  return new Promise<Link>((resolve, reject) => {
    const ended = transact(
      (transaction) =>
        new Promise((_, rollBack) =>
          resolve({
            connection: transaction as never,
            own: async (sql) => run(transaction, sql),
            close: () => (rollBack(new Error('Roll back.')), ended),
          }),
        ),
    ).then(undefined, reject);
  });
}

export const knexOn =
  (client: string, name = 'knex') =>
  async ({ engine, config, file }: Place): Promise<LibraryLink> => {
    const { default: create } = (await import(name)) as typeof import('knex');
    const connection = engine === 'sqlite' ? { filename: file } : { ...config };
    const knex = create({ client, connection, useNullAsDefault: true, pool: { min: 0, max: 1 } });
    return {
      connection: knex,
      own: (sql) => knex.raw(sql),
      close: () => knex.destroy(),
      async begin() {
        const trx = await knex.transaction();
        return { connection: trx, own: (sql) => trx.raw(sql), close: () => trx.rollback() };
      },
    };
  };

export const sequelizeOn =
  (dialect: 'postgres' | 'mysql' | 'mariadb' | 'sqlite', name = 'sequelize') =>
  async ({ config, file }: Place): Promise<LibraryLink> => {
    const { Sequelize } = (await import(name)) as typeof import('sequelize');
    const address = dialect === 'sqlite' ? { storage: file } : { ...config, username: config.user };
    const sequelize = new Sequelize({ ...address, dialect, logging: false });
    return {
      connection: sequelize,
      own: (sql) => sequelize.query(sql),
      close: () => sequelize.close(),
      async begin() {
        const transaction = await sequelize.transaction();
        const own = (sql: string) => sequelize.query(sql, { transaction });
        return { connection: transaction, own, close: () => transaction.rollback() };
      },
    };
  };

export const typeormFrom =
  (name: string) =>
  async ({ engine, config, file }: Place): Promise<LibraryLink> => {
    const { DataSource } = (await import(name)) as typeof import('typeorm');
    const source = await new DataSource(
      engine === 'sqlite'
        ? { type: 'better-sqlite3', database: file }
        : { ...config, type: engine, username: config.user },
    ).initialize();
    return {
      connection: source,
      own: (sql) => source.query(sql),
      close: () => source.destroy(),
      begin: () =>
        held<typeof source.manager>(
          (body) => source.transaction(body),
          (manager, sql) => manager.query(sql),
        ),
    };
  };

export const drizzleFrom =
  (name: string) =>
  async ({ engine, config, file }: Place): Promise<LibraryLink> => {
    if (engine === 'sqlite') {
      const db = (await import('drizzle-orm/better-sqlite3')).drizzle(file);
      const own = async (sql: string) => db.run(sql);
      // Its transactions cannot span an await here, so people open their own.
      const begin = () =>
        own('BEGIN').then(() => ({ connection: db, own, close: () => own('ROLLBACK') }));
      return { connection: db, own, close: () => db.$client.close(), begin };
    }
    const isPostgres = engine === 'postgres';
    const pool = isPostgres ? new pg.Pool(config) : mysql.createPool(config).promise();
    const db = (await import(`${name}/${isPostgres ? 'node-postgres' : 'mysql2'}`)).drizzle(pool);
    const { raw } = (await import(name)).sql;
    return {
      connection: db,
      own: async (sql) => db.execute(raw(sql)),
      close: () => pool.end(),
      begin: () =>
        held<any>(
          (body) => db.transaction(body),
          (tx, sql) => tx.execute(raw(sql)),
        ),
    };
  };

export const kyselyFrom =
  (name: string) =>
  async ({ engine, config, file }: Place): Promise<LibraryLink> => {
    const k = (await import(name)) as typeof import('kysely');
    const dialect =
      engine === 'sqlite'
        ? new k.SqliteDialect({ database: new Sqlite(file) })
        : engine === 'postgres'
          ? new k.PostgresDialect({ pool: new pg.Pool(config) })
          : new k.MysqlDialect({ pool: mysql.createPool(config) });
    const db = new k.Kysely({ dialect, plugins: [new k.CamelCasePlugin()] });
    return {
      connection: db,
      own: (sql) => k.sql.raw(sql).execute(db),
      close: () => db.destroy(),
      needsOutside: engine === 'mariadb' || engine === 'mysql',
      async begin() {
        if (!db.startTransaction) {
          return held<typeof db>(
            (body) => db.transaction().execute(body),
            (trx, sql) => k.sql.raw(sql).execute(trx),
          );
        }
        const trx = await db.startTransaction().execute();
        const own = (sql: string) => k.sql.raw(sql).execute(trx);
        return { connection: trx, own, close: () => trx.rollback().execute() };
      },
    };
  };

export const postgresJsFrom =
  (postgres: any) =>
  async ({ config }: Place): Promise<LibraryLink> => {
    const pool = postgres({ ...config, transform: postgres.camel });
    return {
      connection: pool,
      own: (sql) => pool.unsafe(sql),
      close: () => pool.end(),
      begin: () =>
        held<any>(
          (body) => pool.begin(body),
          (tx, sql) => tx.unsafe(sql),
        ),
    };
  };

export const typeorm = typeormFrom('typeorm');
export const drizzle = drizzleFrom('drizzle-orm');
export const kysely = kyselyFrom('kysely');
