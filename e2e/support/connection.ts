import type { Connection } from '@unflake/db-assert';
import Sqlite from 'better-sqlite3';
import { createConnection } from 'mysql2/promise';
import { demo } from './demo.ts';

export interface TestConnection {
  /** The driver's own object. */
  driver: Connection;
  read<Row>(sql: string): Promise<Row[]>;
  close(): Promise<void> | void;
}

/** Opens a connection of the test's own to the app's database. */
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
  const driver = new Sqlite(location.file);
  return {
    driver,
    read: <Row>(sql: string) => Promise.resolve(driver.prepare(sql).all() as Row[]),
    close: () => void driver.close(),
  };
}
