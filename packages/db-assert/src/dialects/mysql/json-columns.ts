// MariaDB has no JSON type. It turns JSON into LONGTEXT in utf8mb4_bin, and adds a check of
// json_valid() unless the column has a check of its own.
import { fromUtf8Bytes } from '../../drivers/fields.ts';
import { isConnectionLost } from '../../drivers/driver.ts';
import { causeOf, DatabaseReadError } from '../../errors.ts';
import { quoteName } from '../dialect.ts';
import { fieldsOf, type Session } from '../session.ts';

const spellingsOf = (name: string): string[] => [quoteName(name, '`'), quoteName(name, '"'), name];

export function isCheckedAsJson(name: string, checks: readonly string[]): boolean {
  return spellingsOf(name).some((spelling) =>
    checks.some(
      (check) => !/ or /.test(check) && check.split(' and ').includes(`json_valid(${spelling})`),
    ),
  );
}

/**
 * Which of these LONGTEXT columns in utf8mb4_bin were declared as JSON. An account with a grant on
 * the table alone sees the checks only in its definition.
 */
export async function declaredAsJson(
  session: Session,
  table: string,
  candidates: readonly string[],
): Promise<string[]> {
  const lines = (await definitionOf(session, table)).split('\n');
  // In such a table, plain LONGTEXT looks the same.
  const isUsualCollation = lines.some((line) => /^\).*COLLATE=utf8mb4_bin\b/.test(line));
  return candidates.filter((name) => {
    const line = lines.find((each) =>
      spellingsOf(name).some((spelling) => each.startsWith(`  ${spelling} `)),
    );
    const check = / CHECK \((.*)/.exec(line?.replace(/'(?:[^'\\]|\\.)*'/g, "''") ?? '')?.[1];
    return check !== undefined && (!isUsualCollation || check.includes('json_'));
  });
}

async function definitionOf(session: Session, table: string): Promise<string> {
  try {
    const [, definition] = await fieldsOf(session, `SHOW CREATE TABLE ${table}`);
    return fromUtf8Bytes(definition ?? '');
  } catch (error) {
    // The table is gone by now, or the account has a grant on some of its columns only.
    if (error instanceof DatabaseReadError && !isConnectionLost(causeOf(error))) return '';
    throw error;
  }
}
