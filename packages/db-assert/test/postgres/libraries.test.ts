import { PGlite } from '@electric-sql/pglite';
import { startPgBouncer, startPostgres } from '@unflake/lib-testing';
import { createRequire } from 'node:module';
import pg from 'pg';
import postgres4 from 'postgres';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { database } from '../../src/index.ts';
import { ADD_ADA, failureOf, nothing, PATIENT, SOON, useDatabase } from '../contract/harness.ts';
import {
  basics,
  impossibleValues,
  libraryContract,
  locks,
  queries,
  tables,
  transactions,
  values,
} from '../contract/index.ts';
import { connectPg, EMPTY_POSTGRES, linkTo, pgClient, usePostgres } from '../engines.ts';
import { drizzle, knexOn, kysely, postgresJsFrom, sequelizeOn, typeorm } from '../libraries.ts';
import { usePrisma } from '../prisma.ts';
import { serverUrls } from '../urls.ts';
import { elsewhere } from './elsewhere.ts';
import { schemas } from './schemas.ts';

const place = usePostgres(startPostgres);
const { app } = place;
const prisma = usePrisma();

describe('a pg pool of one, with unusual options', () => {
  const target = place.targetOf(() =>
    linkTo(
      new pg.Pool({
        ...place.config,
        max: 1,
        types: { getTypeParser: () => () => 'parsed by the user' },
        options:
          '-c TimeZone=America/New_York -c DateStyle=German -c extra_float_digits=-5 -c bytea_output=escape -c IntervalStyle=iso_8601',
      }),
    ),
  );
  for (const contract of [basics, values, transactions, locks]) contract(target);
});

describe('a pg client in binary mode', () =>
  values(place.targetOf(() => connectPg(place, { binary: true }).then(linkTo))));

describe('PGlite', () => {
  let pglite: PGlite;
  beforeAll(async () => void (pglite = await PGlite.create()));
  afterAll(() => pglite.close());
  const own = (sql: string) => pglite.exec(sql);
  const open = () => own(EMPTY_POSTGRES).then(() => ({ connection: pglite, own, close: nothing }));
  for (const contract of [basics, values, queries])
    contract({ engine: 'postgres', app: own, open });

  test('works on a transaction', async () => {
    await own('CREATE TABLE notes (id int)');
    await pglite.transaction((tx) =>
      database(tx).expectCountChange('notes', +1, () => tx.exec('INSERT INTO notes VALUES (1)')),
    );
  });
});

describe.each([
  ['knex', knexOn('pg')],
  ['Sequelize', sequelizeOn('postgres')],
  ['TypeORM', typeorm],
  ['Drizzle', drizzle],
])('%s', (_, open) => {
  libraryContract(place.targetOf(open));
  tables(place.targetOf(open));
});

// These run our statements themselves, and have no way from a transaction to a second connection.
describe.each([
  ['postgres.js 4', postgresJsFrom(postgres4)],
  ['Kysely', kysely],
  ['Prisma', prisma],
])('%s', (_, open) => {
  const target = place.targetOf(open);
  for (const contract of [libraryContract, tables, impossibleValues]) contract(target);

  describe('in REPEATABLE READ', () => {
    const t = useDatabase(target);

    test('asks for a connection outside, and then notices a hidden write', async () => {
      const { connection, own, close } = await t.begin();
      try {
        await own('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
        const alone = database(connection, PATIENT).expectNoChanges(nothing);
        expect(await failureOf(alone, 'DatabaseReadError')).toContain('{ outside: pool }');
        const db = database(connection, { ...PATIENT, outside: t.connection });
        await db.expectCountChange('users', -1, () => own('DELETE FROM users WHERE id = 1'));
        const work = db.expectNoChanges(() => app(ADD_ADA));
        expect(await failureOf(work, 'DatabaseReadError')).toContain('view hides');
      } finally {
        await close();
      }
    });
  });
});

describe('TypeORM', () => {
  const t = useDatabase(place.targetOf(typeorm));

  test('also lends its manager, or a query runner until that is released', async () => {
    const source = t.connection as import('typeorm').DataSource;
    await database(source.manager, PATIENT).expectCount('users', 2);
    const runner = source.createQueryRunner();
    await runner.startTransaction();
    const db = database(runner, PATIENT);
    await db.expectCountChange('users', +1, () => runner.query(ADD_ADA));
    await runner.rollbackTransaction();
    await runner.release();
    expect(await failureOf(db.expectCount('users', 2), 'DatabaseReadError')).toContain(
      'rolled back',
    );
  });
});

describe.each([
  ['knex', knexOn('pg')],
  ['Sequelize', sequelizeOn('postgres')],
  ['Kysely', kysely],
  ['Prisma', prisma],
])('%s', (_, open) => {
  const t = useDatabase(place.targetOf(open));

  test('does not read through a transaction that has ended', async () => {
    const { connection, close } = await t.begin();
    await close();
    const work = database(connection, PATIENT).expectCount('users', 2);
    expect(await failureOf(work, 'DatabaseReadError')).toMatch(/rolled back/);
  });
});

describe('Sequelize', () => {
  const t = useDatabase(place.targetOf(sequelizeOn('postgres')));

  test('joins the transaction that useCLS makes ambient', async () => {
    const { Sequelize } = await import('sequelize');
    Sequelize.useCLS(createRequire(import.meta.url)('cls-hooked').createNamespace('test'));
    await (t.connection as InstanceType<typeof Sequelize>).transaction(() =>
      t.db.expectCountChange('users', +1, () => t.own(ADD_ADA), SOON),
    );
  });
});

schemas(place, prisma);
elsewhere(place);
serverUrls(place, pgClient, ['pg', 'postgres']);

describe('through PgBouncer', () => {
  useDatabase(place.targetOf(pgClient));

  test('the next client inherits nothing from the second connection', async () => {
    await app(
      'CREATE ROLE tester; GRANT ALL ON SCHEMA public TO tester; GRANT ALL ON users, teams TO tester',
    );
    const bouncer = await startPgBouncer({ connection: place.config }, 2);
    const [own, next] = [
      await connectPg({ config: bouncer.connection }),
      await connectPg({ config: bouncer.connection }),
    ];
    onTestFinished(() => Promise.all([own.end(), next.end()]).then(() => bouncer.stop()));
    await own.query('BEGIN ISOLATION LEVEL REPEATABLE READ; SET LOCAL ROLE tester');
    // The transaction holds one of the two server connections, so these share ours.
    const settings = async () =>
      (await next.query(`SELECT name, setting, current_user, pg_backend_pid() FROM pg_settings`))
        .rows;
    const before = await settings();
    await database(own, PATIENT).expectCountChange('users', +1, () => own.query(ADD_ADA));
    expect(await settings()).toEqual(before);
  });
});
