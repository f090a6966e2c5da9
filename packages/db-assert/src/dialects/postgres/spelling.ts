import { isConnectionLost } from '../../drivers/driver.ts';
import { causeOf, DatabaseReadError } from '../../errors.ts';
import type { Spelling } from '../dialect.ts';
import { answerTo, fieldsOf, type Session } from '../session.ts';
import { withPinnedSettings } from './settings.ts';
import { isInTransaction } from './transaction.ts';

export async function postgresSpellings(
  session: Session,
  type: string,
  texts: readonly string[],
  isView: boolean,
): Promise<Spelling[]> {
  // A value that the type refuses is an error, which must not end the user's transaction.
  const needsSavepoint = await isInTransaction(session);
  const query = withPinnedSettings(
    `SELECT json_agg(concat(value::${type}) ORDER BY place)::text
    FROM json_array_elements_text($1::text::json) WITH ORDINALITY AS given(value, place)`,
    isView,
  );

  async function spell(some: readonly string[]): Promise<Spelling[]> {
    if (needsSavepoint) await fieldsOf(session, 'SAVEPOINT unflake');
    try {
      return JSON.parse(await answerTo(session, query, [JSON.stringify(some)])) as string[];
    } catch (error) {
      if (needsSavepoint) await session.tidy('ROLLBACK TO SAVEPOINT unflake');
      const cause = error instanceof DatabaseReadError && (causeOf(error) as Error | undefined);
      if (!cause || isConnectionLost(cause)) throw error;
      // The account may read a column without being allowed to name its type.
      if (cause.message.includes('permission denied')) return [...some];
      if (some.length === 1) return [null];
      const half = some.length >> 1;
      const first = await spell(some.slice(0, half));
      return first.includes(null) ? first : [...first, ...(await spell(some.slice(half)))];
    } finally {
      if (needsSavepoint) await session.tidy('RELEASE SAVEPOINT unflake');
    }
  }
  return spell(texts);
}
