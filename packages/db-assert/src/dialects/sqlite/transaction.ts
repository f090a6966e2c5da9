import { quote } from '@unflake/lib-text';
import { DatabaseReadError } from '../../errors.ts';
import { replacementOf } from './replaced-file.ts';
import { outsideIsInTransaction, quoteName, type Transaction } from '../dialect.ts';
import { fieldsOf, type Session } from '../session.ts';
import { rowsOf, textLiteral } from './statements.ts';

type File = [name: string, file: string];

function filesOf(session: Session): Promise<File[]> {
  return rowsOf(session, 2, `SELECT name, file FROM pragma_database_list WHERE name <> 'temp'`);
}

const HAS_OPEN_STATEMENT =
  'The connection has an unfinished statement, such as an open iterator, which hides what other ' +
  'connections have written';

const REPLACED =
  'was deleted or replaced after the connection opened it, so the connection still reads the old ' +
  'one. Open it again, or give database() a sqlite: URL.';

export async function sqliteTransaction(session: Session): Promise<Transaction | undefined> {
  // A connection that we opened for this read has no transaction and no stale file.
  if (session.isFresh) return undefined;
  const databases = await filesOf(session);
  const doubtful = possiblyReplaced(session, databases);
  const activity = await activityOf(session);
  if (activity === 'none' && doubtful !== undefined) {
    const staleness = `the file ${quote(doubtful, 400)} ${REPLACED}`;
    return { ...seenFromOutside(databases), staleness, explains: () => Promise.resolve(false) };
  }
  // Only in WAL mode can another connection commit while this one is reading.
  if (activity === 'none' || !(await isInWalMode(session, databases))) return undefined;
  if (activity === 'transaction') {
    const explains = async (): Promise<boolean> => databases.length === 1 && isTheWriter(session);
    return { ...seenFromOutside(databases), explains };
  }
  return {
    ...seenFromOutside(databases),
    // A database in memory can be read through this connection only.
    state: databases.every(([, file]) => file !== '') ? 'unfit' : 'open',
    problem: HAS_OPEN_STATEMENT,
    staleness:
      'the connection has an unfinished statement, such as an open iterator. Finish it first.',
    explains: () => Promise.resolve(false),
  };
}

/** Throws for a file that certainly was replaced. @returns one that may have been */
function possiblyReplaced({ connection }: Session, databases: File[]): string | undefined {
  let doubtful: string | undefined;
  for (const [, file] of databases) {
    const replacement = file && connection ? replacementOf(connection, file) : 'no';
    if (replacement === 'yes')
      throw new DatabaseReadError(`The file ${quote(file, 400)} ${REPLACED}`);
    if (replacement === 'maybe') doubtful = file;
  }
  return doubtful;
}

/** VACUUM checks for a transaction and for unfinished statements, and then fails for want of a name. */
async function activityOf(session: Session): Promise<'transaction' | 'statement' | 'none'> {
  if (session.inTransaction?.()) return 'transaction';
  const refusal = await session.exec!(['VACUUM INTO NULL']).then(
    () => '',
    (error: Error) => error.message,
  );
  if (refusal.includes('within a transaction')) return 'transaction';
  return /statements in progress|busy executing/.test(refusal) ? 'statement' : 'none';
}

async function isInWalMode(session: Session, databases: File[]): Promise<boolean> {
  for (const [name] of databases) {
    const [mode] = await fieldsOf(session, `PRAGMA ${quoteName(name, '"')}.journal_mode`);
    if (mode === 'wal') return true;
  }
  return false;
}

function seenFromOutside(databases: File[]): Pick<Transaction, 'state' | 'asTwin'> {
  const attached = databases.slice(1);
  return {
    state: 'open',
    async asTwin(twin, work) {
      if ((await activityOf(twin)) !== 'none') throw outsideIsInTransaction();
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
  };
}

/**
 * The views differ, so this transaction either has written, and holds the only write lock, or is
 * stale, and cannot have it. BEGIN IMMEDIATE asks for that lock before it finds that a transaction
 * is open. It fails either way and changes nothing, but its error tells which.
 */
function isTheWriter(session: Session): Promise<boolean> {
  return session.exec!(['BEGIN IMMEDIATE', 'COMMIT']).then(
    () => false,
    (error: Error) => error.message.includes('within a transaction'),
  );
}
