import { randomUUID } from 'node:crypto';
import { now, type Database } from './database.ts';

export async function createSession(database: Database): Promise<string> {
  const token = randomUUID();
  await database.write([
    { sql: 'INSERT INTO sessions (token, last_seen_at) VALUES (?, ?)', values: [token, now()] },
  ]);
  return token;
}

/** Says whether the session exists. As in most apps, even reading a page changes this table. */
export async function touchSession(database: Database, token: string): Promise<boolean> {
  await database.write([
    { sql: 'UPDATE sessions SET last_seen_at = ? WHERE token = ?', values: [now(), token] },
  ]);
  const found = await database.read('SELECT token FROM sessions WHERE token = ?', [token]);
  return found.length > 0;
}
