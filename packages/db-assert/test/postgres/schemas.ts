import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { database, type Connection } from '../../src/index.ts';
import { failureOf, PATIENT, SOON, useDatabase } from '../contract/harness.ts';
import { pgClient, type Place } from '../engines.ts';
import type { usePrisma } from '../prisma.ts';

const closing = <T>(connection: T, close: (connection: T) => unknown) => {
  onTestFinished(async () => void (await close(connection)));
  return connection as Connection;
};

/** A name means what it means to the user's ORM or URL. */
export function schemas(place: Place, prisma: ReturnType<typeof usePrisma>) {
  const { app } = place;
  const typeorm = async (options: (orm: typeof import('typeorm')) => object) => {
    const orm = await import('typeorm');
    const address = { ...place.config, username: place.config.user };
    const source = new orm.DataSource({ type: 'postgres', ...address, ...options(orm) });
    return closing(await source.initialize(), (each) => each.destroy());
  };
  const sequelize = async (options: object, model?: object) => {
    const { Sequelize } = await import('sequelize');
    const address = { ...place.config, username: place.config.user };
    const orm = new Sequelize({ ...address, dialect: 'postgres', logging: false, ...options });
    if (model) orm.define('user', {}, model);
    return closing(orm, (each) => each.close());
  };

  describe('a name without a schema', () => {
    useDatabase(place.targetOf(pgClient));

    test.each<[string, () => Promise<Connection>]>([
      ['a URL', async () => `${place.url}?schema=other&application_name=test`],
      ["TypeORM's options", () => typeorm(() => ({ schema: 'other' }))],
      [
        "TypeORM's entity",
        () =>
          typeorm(({ EntitySchema }) => {
            const columns = { id: { type: Number, primary: true } };
            return { entities: [new EntitySchema({ name: 'users', schema: 'other', columns })] };
          }),
      ],
      ["Sequelize's options", () => sequelize({ schema: 'other' })],
      ["Sequelize's define", () => sequelize({ define: { schema: 'other' } })],
      ["Sequelize's model", () => sequelize({}, { schema: 'other' })],
      [
        "Sequelize's searchPath",
        () => sequelize({ searchPath: 'other', dialectOptions: { prependSearchPath: true } }),
      ],
      [
        "Prisma's adapter",
        async () => {
          const { connection, close } = await prisma(place, { schema: 'other' });
          return closing(connection, close);
        },
      ],
      [
        "Kysely's withSchema",
        async () => {
          const { Kysely, PostgresDialect } = await import('kysely');
          const orm = new Kysely({
            dialect: new PostgresDialect({ pool: new pg.Pool(place.config) }),
          });
          return closing(orm.withSchema('other'), () => orm.destroy());
        },
      ],
      [
        "knex's searchPath",
        async () => {
          const { default: knex } = await import('knex');
          const orm = knex({ client: 'pg', connection: place.config, searchPath: ['other'] });
          return closing(orm, (each) => each.destroy());
        },
      ],
    ])('follows %s', async (name, open) => {
      await app('CREATE SCHEMA other; CREATE TABLE other.users (id int)');
      const db = database(await open(), PATIENT);
      onTestFinished(() => db.close());
      const changes = await db.changesDuring(() =>
        app('INSERT INTO other.users VALUES (9); DELETE FROM users WHERE id = 1'),
      );
      expect(changes).toMatchObject({
        users: { inserted: [{ id: 9 }] },
        'public.users': { deleted: [{ id: 1 }] },
      });
      await failureOf(db.expectNoRow('users', { id: 9 }, SOON));
      // The schema of a single model has no bearing on SQL.
      if (/entity|model/.test(name)) return;
      await db.expectQuery('SELECT id FROM users', [], [{ id: 9 }], SOON);
      expect(await failureOf(db.expectCount('teams', 2), 'TypeError')).toContain('"public.teams"');
    });
  });
}
