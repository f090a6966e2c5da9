import { unexpectedReply, type Channel } from '../drivers/driver.ts';

/** A connection as a dialect uses it. Its errors are explained, and a cancelled read sends no more. */
export interface Session extends Omit<Channel, 'withTwin' | 'abandon'> {
  /** Runs a statement that restores the connection's state, even after a cancel. It never fails. */
  tidy(sql: string): Promise<void>;
  /** A comment that starts each statement to a server, by which a second connection can find it. */
  tag: string;
  /** PostgreSQL: the user is known to have no transaction open that a failed statement would end. */
  isOutsideTransaction?: boolean;
  /** MySQL: the database that unqualified names are in, if not the connection's own. */
  home?: string;
}

export async function fieldsOf(
  session: Session,
  sql: string,
  parameters: readonly string[] = [],
): Promise<(string | null)[]> {
  const fields: (string | null)[] = [];
  await session.query(sql, parameters, (text) => fields.push(text));
  return fields;
}

/** For a statement that always has an answer. Empty fields are left out. */
export async function answerTo(
  session: Session,
  sql: string,
  parameters: readonly string[] = [],
): Promise<string> {
  const answer = (await fieldsOf(session, sql, parameters)).join('');
  if (answer === '') throw unexpectedReply('a statement that always has a row had none');
  return answer;
}
