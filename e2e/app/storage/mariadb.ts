import { createPool } from 'mysql2/promise';
import type { Database, MariaDbAddress, Value } from './database.ts';

// Emails are not unique, so that a double submit does visible damage.
const SCHEMA = [
  `CREATE TABLE teams (
    id INT PRIMARY KEY,
    name VARCHAR(255) NOT NULL,
    size INT NOT NULL,
    updated_at DATETIME(3) NOT NULL
  )`,
  `CREATE TABLE users (
    id INT AUTO_INCREMENT PRIMARY KEY,
    name VARCHAR(255) NOT NULL,
    email VARCHAR(255) NOT NULL,
    team_id INT NOT NULL REFERENCES teams (id),
    joined_on DATE NOT NULL
  )`,
  `CREATE TABLE sessions (
    token CHAR(36) PRIMARY KEY,
    last_seen_at DATETIME(3) NOT NULL
  )`,
];

/** The database must be empty. */
export async function openMariaDb(connection: MariaDbAddress): Promise<Database> {
  // One connection: two transactions that each add a user and then update the team would deadlock.
  const pool = createPool({ ...connection, dateStrings: true, connectionLimit: 1 });
  for (const sql of SCHEMA) await pool.query(sql);

  return {
    location: { dialect: 'mariadb', connection },
    read: async <Row>(sql: string, values: Value[] = []) =>
      (await pool.query(sql, values))[0] as Row[],
    async write(statements) {
      const session = await pool.getConnection();
      try {
        await session.beginTransaction();
        for (const { sql, values } of statements) await session.query(sql, values);
        await session.commit();
      } catch (error) {
        await session.rollback();
        throw error;
      } finally {
        session.release();
      }
    },
    async close() {
      await pool.query('DROP TABLE users, teams, sessions').finally(() => pool.end());
    },
  };
}
