import { PGlite, types } from '@electric-sql/pglite';
import type { Database, Value } from './database.ts';

// Emails are not unique, so that a double submit does visible damage.
const SCHEMA = `
  CREATE TABLE teams (
    id integer PRIMARY KEY,
    name text NOT NULL,
    size integer NOT NULL,
    updated_at timestamp(3) NOT NULL
  );
  CREATE TABLE users (
    id integer PRIMARY KEY,
    name text NOT NULL,
    email text NOT NULL,
    team_id integer NOT NULL REFERENCES teams (id),
    joined_on date NOT NULL
  );
  CREATE TABLE sessions (
    token text PRIMARY KEY,
    last_seen_at timestamp(3) NOT NULL
  );
  -- A sequence would not know of the sample data's ids. Writes never overlap here.
  CREATE FUNCTION next_user_id() RETURNS integer RETURN (SELECT COALESCE(MAX(id), 0) + 1 FROM users);
  ALTER TABLE users ALTER id SET DEFAULT next_user_id();`;

/** PostgreSQL in this process and in memory, so that the demo needs no server and no compiler. */
export async function openPglite(): Promise<Database> {
  const pglite = await PGlite.create({ parsers: { [types.DATE]: (text) => text } });
  await pglite.exec(SCHEMA);

  return {
    location: { dialect: 'pglite', pglite },
    read: async <Row>(sql: string, values?: Value[]) =>
      (await pglite.query<Row>(numberParameters(sql), values)).rows,
    write: (statements) =>
      pglite.transaction(async (transaction) => {
        for (const { sql, values } of statements) {
          await transaction.query(numberParameters(sql), values);
        }
      }),
    close: () => pglite.close(),
  };
}

function numberParameters(sql: string): string {
  let count = 0;
  return sql.replace(/\?/g, () => `$${++count}`);
}
