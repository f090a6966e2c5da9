import { escapeInvisible, truncate, withCause } from '@unflake/lib-text';
import { sleep, throwIfAborted } from '@unflake/lib-time';
import { randomUUID } from 'node:crypto';
import { DIALECTS } from '../dialects/index.ts';
import type { Session } from '../dialects/session.ts';
import {
  ignoreError,
  isBusy,
  isConnectionLost,
  isLockWaitOver,
  type Channel,
  type OnField,
} from '../drivers/driver.ts';
import { DatabaseReadError } from '../errors.ts';

/** The pause before we look again at a table or file that is locked. */
export const LOCK_INTERVAL = 5;

export interface GuardedSession extends Session {
  /** Whether the server is working on one of its statements. */
  isRunning(): boolean;
}

/**
 * @param failure how a message begins, if not in the usual way. It is given for a second connection,
 * which waits for no lock, since the user's own transaction may be the one that holds it.
 */
export function sessionOf(channel: Channel, signal: AbortSignal, failure?: string): GuardedSession {
  const tag = DIALECTS[channel.engine].cancel ? `/* unflake ${randomUUID()} */ ` : '';
  let isRunning = false;

  /** Sends a statement, and again for as long as it fails on a lock and may be repeated. */
  async function send<T>(run: () => Promise<T>, mayRepeat: () => boolean): Promise<T> {
    for (;;) {
      throwIfAborted(signal);
      try {
        isRunning = true;
        return await run();
      } catch (error) {
        const isLocked = isBusy(error) || (isLockWaitOver(error) && failure === undefined);
        const usual = isConnectionLost(error)
          ? 'The connection to the database is lost or closed'
          : 'Could not read the database';
        if (!isLocked || !mayRepeat()) throw readError(failure ?? usual, error);
      } finally {
        isRunning = false;
      }
      await sleep(LOCK_INTERVAL, signal);
    }
  }

  async function query(
    sql: string,
    parameters: readonly string[],
    onField: OnField,
  ): Promise<void> {
    // An error thrown into a driver's parser would break the user's connection.
    const thrown: unknown[] = [];
    let hasBegun = false;
    const guarded: OnField = (text) => {
      hasBegun = true;
      try {
        if (thrown.length === 0) onField(text);
      } catch (error) {
        thrown.push(error);
      }
    };
    await send(
      () => channel.query(tag + sql, parameters, guarded),
      () => !hasBegun,
    );
    if (thrown.length > 0) throw thrown[0];
  }
  const tidy = (sql: string): Promise<void> => channel.query(sql, [], () => {}).catch(ignoreError);
  const describe: Session['describe'] = (sql) =>
    send(
      () => channel.describe!(tag + sql),
      () => true,
    );
  return { ...channel, query, describe, tidy, tag, isRunning: () => isRunning };
}

export function readError(failure: string, cause: unknown): DatabaseReadError {
  const { message, code } = Object(cause) as { message?: string; code?: string };
  const reason = escapeInvisible(truncate((message || code || String(cause)).trim(), 500));
  return withCause(new DatabaseReadError(`${failure}: ${reason}`), cause);
}
