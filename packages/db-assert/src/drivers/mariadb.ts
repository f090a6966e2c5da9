import { isSelect, type Channel, type Driver } from './driver.ts';
import { castFieldTypes } from './fields.ts';

interface RowStream {
  on(event: 'data' | 'end' | 'error', listener: (value: unknown) => void): RowStream;
}

/** A connection of the `mariadb` package's promise API. */
export interface MariadbConnection {
  query(options: object): Promise<unknown>;
  queryStream(options: object): RowStream;
}

export interface MariadbPool {
  getConnection(): Promise<MariadbConnection & { release(): unknown }>;
}

export function mariadbConnectionDriver(connection: MariadbConnection): Driver {
  return { withChannel: (work) => work(channelOf(connection)) };
}

export function mariadbPoolDriver(pool: MariadbPool): Driver {
  const driver: Driver = {
    async withChannel(work) {
      const connection = await pool.getConnection();
      try {
        return await work({ ...channelOf(connection), withTwin: driver.withChannel });
      } finally {
        await connection.release();
      }
    },
  };
  return driver;
}

function channelOf(connection: MariadbConnection): Channel {
  return {
    engine: 'mysql',
    connection,
    describe: (sql) =>
      castFieldTypes((typeCast) => connection.query({ sql, typeCast, namedPlaceholders: false })),
    async query(sql, _parameters, onField) {
      const typeCast = (field: { buffer(): Buffer | null }): void =>
        onField(field.buffer()?.toString('latin1') ?? null);
      const options = { sql, typeCast, rowsAsArray: true, namedPlaceholders: false };
      if (!isSelect(sql)) return void (await connection.query(options));
      await new Promise((resolve, reject) => {
        // The stream flows only while somebody takes its rows.
        const rows = connection.queryStream(options).on('data', () => {});
        rows.on('error', reject).on('end', resolve);
      });
    },
  };
}
