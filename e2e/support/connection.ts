import type { Connection } from '@unflake/db-assert';
import { createConnection } from 'mysql2/promise';
import { demo } from './demo.ts';

export interface TestConnection {
  /** The driver's own object. */
  driver: Connection;
  read<Row>(sql: string): Promise<Row[]>;
  close(): Promise<void> | void;
}

/** Opens a connection to the app's database. PGlite has only one, which the test shares. */
export async function connect(): Promise<TestConnection> {
  const { location } = demo().database;
  if (location.dialect === 'mariadb') {
    const driver = await createConnection({ ...location.connection, dateStrings: true });
    return {
      driver,
      read: async <Row>(sql: string) => (await driver.query(sql))[0] as Row[],
      close: () => driver.end(),
    };
  }
  return {
    driver: location.pglite,
    read: async <Row>(sql: string) => (await location.pglite.query<Row>(sql)).rows,
    close: () => {},
  };
}
