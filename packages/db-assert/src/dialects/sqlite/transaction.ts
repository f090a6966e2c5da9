import { outsideIsInTransaction, quoteName, type Transaction } from '../dialect.ts';
import { fieldsOf, type Session } from '../session.ts';
import { rowsOf, textLiteral } from './statements.ts';

type File = [name: string, file: string];

function filesOf(session: Session): Promise<File[]> {
  return rowsOf(session, 2, `SELECT name, file FROM pragma_database_list WHERE name <> 'temp'`);
}

/** Only in WAL mode can another connection commit while this one has a transaction open. */
export async function sqliteTransaction(session: Session): Promise<Transaction | undefined> {
  if (session.inTransaction?.() === false) return undefined;
  const databases = await filesOf(session);
  const modes = [];
  for (const [name] of databases) {
    modes.push(...(await fieldsOf(session, `PRAGMA ${quoteName(name, '"')}.journal_mode`)));
  }
  if (!modes.includes('wal') || !(await isInTransaction(session))) return undefined;

  const attached = databases.slice(1);
  return {
    state: 'open',
    async asTwin(twin, work) {
      if (await isInTransaction(twin)) throw outsideIsInTransaction();
      const present = (await filesOf(twin)).map(([name]) => name);
      const missing = attached.filter(([name]) => !present.includes(name));
      try {
        for (const [name, file] of missing) {
          await fieldsOf(twin, `ATTACH ${textLiteral(file)} AS ${textLiteral(name)}`);
        }
        return await work(twin);
      } finally {
        for (const [name] of missing) await twin.tidy(`DETACH ${textLiteral(name)}`);
      }
    },
    hidesNothing: async () => attached.length === 0 && (await isTheWriter(session)),
  };
}

async function isInTransaction(session: Session): Promise<boolean> {
  return session.inTransaction?.() ?? isRefusedAsNested(session, 'BEGIN');
}

/**
 * The views differ, so this transaction either has written, and holds the only write lock, or is
 * stale, and cannot have it. BEGIN IMMEDIATE asks for that lock before it finds that a transaction
 * is open. It fails either way and changes nothing, but its error tells which.
 */
function isTheWriter(session: Session): Promise<boolean> {
  return isRefusedAsNested(session, 'BEGIN IMMEDIATE');
}

function isRefusedAsNested(session: Session, begin: string): Promise<boolean> {
  return session.exec!([begin, 'COMMIT']).then(
    () => false,
    (error: Error) => error.message.includes('within a transaction'),
  );
}
