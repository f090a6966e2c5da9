// The oldest version of each library that the manual names, and versions that must be refused.
import { startMariaDb, startPostgres } from '@unflake/lib-testing';
import Sqlite from 'better-sqlite3';
import { createRequire } from 'node:module';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { database } from '../../src/index.ts';
import { failureOf, nothing } from '../contract/harness.ts';
import { basics, libraryContract, queries, transactions, values } from '../contract/index.ts';
import { EMPTY_POSTGRES, linkTo, useMysql, usePostgres, useSqlite } from '../engines.ts';
import {
  drizzleFrom,
  knexOn,
  kyselyFrom,
  postgresJsFrom,
  sequelizeOn,
  typeormFrom,
} from '../libraries.ts';

const require = createRequire(import.meta.url);
const kysely = kyselyFrom('kysely-oldest');

describe('on PostgreSQL', () => {
  const place = usePostgres(startPostgres);

  describe('pg', () => {
    const target = place.targetOf(({ config }) =>
      linkTo(new (require('pg85').Pool)({ ...config, max: 1 })),
    );
    for (const contract of [basics, values, transactions, queries]) contract(target);
  });

  describe.each([
    ['postgres.js', postgresJsFrom(require('postgres3'))],
    ['knex', knexOn('pg', 'knex-oldest')],
    ['Sequelize', sequelizeOn('postgres', 'sequelize-oldest')],
    ['TypeORM', typeormFrom('typeorm-oldest')],
    ['Drizzle', drizzleFrom('drizzle-oldest')],
    ['Kysely', kysely],
  ])('%s', (_, open) => libraryContract(place.targetOf(open)));
});

describe('PGlite', () => {
  let pglite: any;
  beforeAll(async () => void (pglite = await (await import('pglite-oldest')).PGlite.create()));
  afterAll(() => pglite.close());
  const own = (sql: string) => pglite.exec(sql);
  const open = () => own(EMPTY_POSTGRES).then(() => ({ connection: pglite, own, close: nothing }));
  for (const contract of [basics, values]) contract({ engine: 'postgres', app: own, open });
});

describe('on MariaDB', () => {
  const place = useMysql('mariadb', startMariaDb);

  describe.each(['mysql2-oldest/promise', 'mariadb-oldest'])('%s', (name) => {
    const target = place.targetOf(({ config }) =>
      linkTo(require(name).createPool({ ...config, connectionLimit: 2 })),
    );
    for (const contract of [basics, values, queries]) contract(target);
  });

  describe('Kysely', () => libraryContract(place.targetOf(kysely)));
});

describe('on SQLite', () => {
  const place = useSqlite();
  describe('Kysely', () => libraryContract(place.targetOf(kysely)));

  test('Kysely 0.26 is refused', async () => {
    const { Kysely, SqliteDialect } = require('kysely-too-old');
    const orm = new Kysely({ dialect: new SqliteDialect({ database: new Sqlite(':memory:') }) });
    const work = database(orm).expectNoChanges(nothing);
    expect(await failureOf(work, 'DatabaseReadError')).toContain('supports Kysely 0.27');
  });
});

test('Sequelize 7 is refused', () => {
  const { Sequelize } = require('@sequelize/core');
  // An instance needs a dialect package, and it is refused before any member of its own is read.
  expect(() => database(Object.create(Sequelize.prototype))).toThrow('supports Sequelize 6');
});
