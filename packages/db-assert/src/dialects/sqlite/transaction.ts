import { fieldsOf, type Session } from '../../drivers/driver.ts';
import type { SqliteSession } from '../../drivers/sqlite.ts';
import { quoteName, type Transaction } from '../dialect.ts';
import { rowsOf } from './catalogue.ts';

const FILES = `SELECT name, file FROM pragma_database_list WHERE name <> 'temp'`;

/** Only in WAL mode can another connection commit while this one has a transaction open. */
export async function sqliteTransaction(session: Session): Promise<Transaction | undefined> {
  if ((session as SqliteSession).inTransaction() === false) return undefined;
  const databases = await rowsOf<[name: string, file: string]>(session, 2, FILES);
  const modes = [];
  for (const [name] of databases) {
    modes.push(...(await fieldsOf(session, `PRAGMA ${quoteName(name, '"')}.journal_mode`)));
  }
  if (!modes.includes('wal')) return undefined;

  const attached = databases.slice(1);
  return {
    state: 'open',
    async prepareTwin(twin) {
      for (const [name, file] of attached) await fieldsOf(twin, 'ATTACH ? AS ?', [file, name]);
    },
    explainsDifference: () =>
      Promise.resolve(attached.length === 0 && isTheWriter(session as SqliteSession)),
  };
}

/**
 * The views differ, so this transaction either has written, and holds the only write lock, or is
 * stale, and cannot have it. BEGIN IMMEDIATE asks for that lock before it finds that a transaction
 * is open. It fails either way and changes nothing, but its error tells which.
 */
function isTheWriter(session: SqliteSession): boolean {
  if (!session.inTransaction()) return false;
  return session.errorOf('BEGIN IMMEDIATE').includes('within a transaction');
}
