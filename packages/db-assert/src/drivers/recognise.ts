import { badInput } from '@unflake/lib-input';
import { bareDriver } from './bare.ts';
import type { Driver } from './driver.ts';
import { drizzleDriver } from './orms/drizzle.ts';
import { knexDriver } from './orms/knex.ts';
import { kyselyDriver } from './orms/kysely.ts';
import { prismaDriver } from './orms/prisma.ts';
import { sequelizeDriver } from './orms/sequelize.ts';
import { typeormDriver } from './orms/typeorm.ts';
import { urlDriver } from './url/index.ts';

type Method = (...args: never[]) => unknown;

/**
 * A URL; a connection or pool of a driver; or an instance or transaction of knex, Sequelize,
 * TypeORM, Drizzle, Kysely or Prisma.
 */
export type Connection =
  | string
  | { href: string }
  | { query: Method }
  | { prepare: Method }
  | { unsafe: Method }
  | { raw: Method }
  | { afterCommit: Method }
  | { selectFrom: Method }
  | { select: Method; transaction: Method }
  | { $queryRawUnsafe: Method };

const RECOGNISERS = [
  prismaDriver,
  knexDriver,
  sequelizeDriver,
  typeormDriver,
  kyselyDriver,
  drizzleDriver,
  bareDriver,
];

export function driverFor(name: string, connection: unknown): Driver {
  const isUrl = Object.prototype.toString.call(connection) === '[object URL]';
  if (isUrl || typeof connection === 'string') return urlDriver(String(connection));
  for (const recognise of RECOGNISERS) {
    const driver = recognise(connection);
    if (driver) return driver;
  }
  const allowed =
    'a connection or pool of pg, postgres.js, PGlite, mysql2, mysql, mariadb, better-sqlite3, ' +
    'sqlite3, libsql or node:sqlite; an instance or transaction of knex, Sequelize, TypeORM, ' +
    'Drizzle, Kysely or Prisma; or a URL';
  throw badInput(name, allowed, connection);
}
