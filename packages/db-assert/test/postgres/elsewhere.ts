import { startPostgres, startPostgresStandby } from '@unflake/lib-testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { database } from '../../src/index.ts';
import { ADD_ADA, failureOf, nothing, PATIENT, SOON, useDatabase } from '../contract/harness.ts';
import { connectPg, pgClient, type Place } from '../engines.ts';
import { knexOn, sequelizeOn, typeorm } from '../libraries.ts';

/** Connections that are not where, or when, the application writes. */
export function elsewhere(place: Place) {
  const { app } = place;

  describe('a standby', () => {
    useDatabase(place.targetOf(pgClient));

    test('is refused, unless the primary is given as "outside"', async () => {
      const server = await startPostgresStandby(place.config);
      const standby = await connectPg({ config: server.connection });
      onTestFinished(() => standby.end().then(() => server.stop()));
      await standby.query('SELECT pg_wal_replay_pause()');
      const alone = database(standby, PATIENT).expectNoChanges(nothing);
      expect(await failureOf(alone, 'DatabaseReadError')).toContain('is to a standby server');
      const db = database(standby, { ...PATIENT, outside: place.url });
      await db.expectCountChange('users', +1, () => app(ADD_ADA), SOON);
      await db.close();
    });
  });

  describe('an ambient transaction', () => {
    const t = useDatabase(place.targetOf(typeorm));

    test('of typeorm-transactional is joined', async () => {
      const library = await import('typeorm-transactional');
      const source = t.connection as import('typeorm').DataSource;
      library.initializeTransactionalContext({ storageDriver: library.StorageDriver.AUTO });
      library.addTransactionalDataSource(source);
      const ofManager = database(source.manager, PATIENT);
      await library.runInTransaction(async () => {
        await t.db.expectCountChange('users', +1, () => source.query(ADD_ADA), SOON);
        await ofManager.expectCount('users', 3, SOON);
      });
    });
  });

  test('a server that goes down during a check gives a DatabaseReadError', async () => {
    const server = await startPostgres();
    onTestFinished(() => server.stop());
    const { user, host, port } = server.connection;
    const other = { ...place, config: server.connection };
    const links = await Promise.all(
      [knexOn('pg'), sequelizeOn('postgres'), typeorm].map((open) => open(other)),
    );
    const connections = [
      `postgres://${user}@${host}:${port}/postgres`,
      ...links.map((link) => link.connection),
    ];
    const snapshots = await Promise.all(connections.map((each) => database(each).snapshot()));
    await server.stop();
    for (const snapshot of snapshots) await failureOf(snapshot.changes(), 'DatabaseReadError');
    for (const link of links) await link.close();
  });
}
