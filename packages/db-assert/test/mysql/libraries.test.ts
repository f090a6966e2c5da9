import { startMariaDb } from '@unflake/lib-testing';
import mariadb from 'mariadb';
import mysql from 'mysql';
import mysql2 from 'mysql2';
import promised from 'mysql2/promise';
import { promisify } from 'node:util';
import { describe } from 'vitest';
import type { Link } from '../contract/harness.ts';
import {
  basics,
  libraryContract,
  locks,
  queries,
  tables,
  transactions,
  values,
} from '../contract/index.ts';
import { linkTo, mysqlConnection, useMysql } from '../engines.ts';
import { drizzle, knexOn, kysely, sequelizeOn, typeorm } from '../libraries.ts';
import { serverUrls } from '../urls.ts';

const place = useMysql('mariadb', startMariaDb);

const withCallbacks = (connection: any): Link => ({
  connection,
  own: promisify(connection.query.bind(connection)),
  close: () => new Promise((resolve) => connection.end(resolve)),
});
const unusual = () => ({
  ...place.config,
  connectionLimit: 1,
  charset: 'latin1_swedish_ci',
  timezone: '+09:00',
  nestTables: true,
  rowsAsArray: true,
  namedPlaceholders: true,
  decimalNumbers: true,
  typeCast: () => 'cast by the user',
});

describe.each<[string, () => Link]>([
  [
    'a mysql2 callback pool of one, with unusual options',
    () => withCallbacks(mysql2.createPool(unusual())),
  ],
  ['a mysql pool of one, with unusual options', () => withCallbacks(mysql.createPool(unusual()))],
  ['a mysql connection', () => withCallbacks(mysql.createConnection(place.config))],
])('%s', (_, open) => {
  for (const contract of [basics, values, transactions, locks, queries])
    contract(place.targetOf(open));
});

describe.each<[string, () => Link]>([
  ['a mysql2 promise pool', () => linkTo(promised.createPool(place.config))],
  ['a mysql2 callback connection', () => withCallbacks(mysql2.createConnection(place.config))],
])('%s', (_, open) => basics(place.targetOf(open)));

describe('a pool of the mariadb package', () => {
  const target = place.targetOf(() =>
    linkTo(mariadb.createPool({ ...place.config, connectionLimit: 2 }) as never),
  );
  for (const contract of [basics, values, tables]) contract(target);
});

describe.each([
  ['knex', knexOn('mysql2')],
  ['Sequelize with mysql2', sequelizeOn('mysql')],
  ['Sequelize with mariadb', sequelizeOn('mariadb')],
  ['TypeORM', typeorm],
  ['Drizzle', drizzle],
  ['Kysely', kysely],
])('%s', (_, open) => libraryContract(place.targetOf(open)));

serverUrls(place, mysqlConnection, ['mysql2', 'mysql', 'mariadb']);
