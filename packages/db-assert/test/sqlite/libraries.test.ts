import Sqlite from 'better-sqlite3';
import Libsql from 'libsql';
import { existsSync } from 'node:fs';
import { promisify } from 'node:util';
import sqlite3 from 'sqlite3';
import { describe, expect, test } from 'vitest';
import { database } from '../../src/index.ts';
import { failureOf, nothing, PATIENT, useDatabase } from '../contract/harness.ts';
import {
  basics,
  libraryContract,
  queries,
  tables,
  transactions,
  values,
} from '../contract/index.ts';
import { useSqlite, type Place } from '../engines.ts';
import { drizzle, knexOn, kysely, sequelizeOn, typeorm } from '../libraries.ts';
import { urlContract, withEachDriver } from '../urls.ts';

function openSqlite3(file: string) {
  const connection = new sqlite3.Database(file);
  const exec = promisify<string>(connection.exec.bind(connection));
  return { connection, exec, own: exec, close: promisify(connection.close.bind(connection)) };
}

const opener = (Kind: typeof Sqlite) => (file: string) => {
  const connection = new Kind(file);
  const exec = async (sql: string) => connection.exec(sql);
  return { connection, exec, own: exec, close: () => connection.close() };
};

describe('sqlite3', () => {
  const place = useSqlite(openSqlite3);
  // Its close() fails if we have left a statement unfinished.
  const target = place.targetOf(({ file }) => openSqlite3(file));
  for (const contract of [basics, values, tables, transactions, queries]) contract(target);

  describe.each([
    ['knex', knexOn('sqlite3')],
    ['Sequelize', sequelizeOn('sqlite')],
  ])('under %s', (_, open) => libraryContract(place.targetOf(open)));
});

describe('libsql', () => {
  const open = opener(Libsql as never);
  const target = useSqlite(open).targetOf(({ file }) => open(file));
  for (const contract of [basics, values, tables, transactions, queries]) contract(target);
});

describe('better-sqlite3', () => {
  const place = useSqlite();
  const direct = ({ file }: Place) => opener(Sqlite)(file);

  describe.each([
    ['knex', knexOn('better-sqlite3')],
    ['TypeORM', typeorm],
    ['Drizzle', drizzle],
    ['Kysely', kysely],
  ])('under %s', (_, open) => libraryContract(place.targetOf(open)));

  describe('behind a URL', () => {
    urlContract(place, direct);
    withEachDriver(place, direct, ['better-sqlite3', 'sqlite3', 'libsql']);

    test('a missing file is an error, and is not created', async () => {
      const file = `${place.file}.missing`;
      const work = database(`sqlite:${file}`).expectNoChanges(nothing);
      expect(await failureOf(work, 'DatabaseReadError')).toContain('There is no SQLite file');
      expect(existsSync(file)).toBe(false);
    });
  });

  describe('a reply of an unknown shape', () => {
    const t = useDatabase(place.targetOf(direct));

    test.each<[string, (rows: any[]) => unknown[]]>([
      ['no rows', () => []],
      ['empty rows', (rows) => rows.map(() => ({}))],
      ['wrapped fields', (rows) => rows.map((row) => ({ field: { value: row } }))],
    ])('is an error: %s', async (_, distort) => {
      const prepare = (sql: string) => ({
        iterate: () => distort(t.connection.prepare(sql).all()).values(),
      });
      const db = database({ prepare, exec: nothing, inTransaction: false } as never, PATIENT);
      const work = db.expectNoRow('users', { name: 'Bob' });
      expect(await failureOf(work, 'DatabaseReadError')).toContain(
        'shape that db-assert does not know',
      );
    });
  });
});
