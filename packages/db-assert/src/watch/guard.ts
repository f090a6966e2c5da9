import { poll, type Look } from '@unflake/lib-polling';
import { escapeInvisible, truncate, withCause } from '@unflake/lib-text';
import { throwIfAborted } from '@unflake/lib-time';
import type { Session } from '../dialects/session.ts';
import {
  ignoreError,
  isBusy,
  isConnectionLost,
  type Channel,
  type OnField,
} from '../drivers/driver.ts';
import { DatabaseReadError } from '../errors.ts';

/** @param failure how a message begins, if not in the usual way */
export function sessionOf(channel: Channel, signal: AbortSignal, failure?: string): Session {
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
    const attempt = (): Promise<Look<void>> =>
      channel.query(sql, parameters, guarded).then(
        () => ({ answer: 'yes', value: undefined, seen: '' }),
        (error: unknown) => {
          if (isBusy(error) && !hasBegun) return { answer: 'unknown', seen: '' };
          const usual = isConnectionLost(error)
            ? 'The connection to the database is lost or closed'
            : 'Could not read the database';
          throw readError(failure ?? usual, error);
        },
      );
    throwIfAborted(signal);
    if ((await attempt()).answer !== 'yes') {
      await poll(attempt, { timeout: Infinity, interval: 5, stableFor: 0, signal });
    }
    if (thrown.length > 0) throw thrown[0];
  }
  const tidy = (sql: string): Promise<void> => channel.query(sql, [], () => {}).catch(ignoreError);
  return { ...channel, query, tidy };
}

export function readError(failure: string, cause: unknown): DatabaseReadError {
  const { message, code } = Object(cause) as { message?: string; code?: string };
  const reason = escapeInvisible(truncate((message || code || String(cause)).trim(), 500));
  return withCause(new DatabaseReadError(`${failure}: ${reason}`), cause);
}
