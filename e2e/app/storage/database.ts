import type { PGlite } from '@electric-sql/pglite';

export type Value = string | number | null;

export interface Statement {
  sql: string;
  values?: Value[];
}

/** How a test reaches the same data. */
export type DatabaseLocation =
  { dialect: 'pglite'; pglite: PGlite } | { dialect: 'mariadb'; connection: MariaDbAddress };

export interface MariaDbAddress {
  host: string;
  port: number;
  user: string;
  database: string;
}

/**
 * All that the app needs from a database. An implementation creates the tables `teams`, `users`
 * and `sessions`. The app's SQL suits both PostgreSQL and MariaDB, and reads dates as strings.
 */
export interface Database {
  location: DatabaseLocation;
  read<Row>(sql: string, values?: Value[]): Promise<Row[]>;
  /** Runs the statements in one transaction. */
  write(statements: Statement[]): Promise<void>;
  /** Also deletes the data. */
  close(): Promise<void>;
}

/** The current time in UTC, in a form that both databases store. */
export function now(): string {
  return new Date().toISOString().replace('T', ' ').replace('Z', '');
}
