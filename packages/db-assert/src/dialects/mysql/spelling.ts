import { inGroupsOf, type Spelling } from '../dialect.ts';
import type { Session } from '../session.ts';
import { onlyRowOf, textLiteral } from './statements.ts';

export async function mysqlSpellings(
  session: Session,
  type: string,
  texts: readonly string[],
): Promise<Spelling[]> {
  const spellings: Spelling[] = [];
  for (const some of inGroupsOf(500, texts)) {
    const casts = some.map((text) => `CAST(${textLiteral(text)} AS ${type})`);
    spellings.push(...(await onlyRowOf(session, casts)));
  }
  return spellings;
}
