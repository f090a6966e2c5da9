// A virtual table keeps its data in shadow tables, which are not watched: its rows are read through
// the virtual table. That leaves two gaps with full-text indexes, which this file closes.
import { quoteName } from '../dialect.ts';
import { fieldsOf, type Session } from '../session.ts';
import { rowsOf, textLiteral } from './statements.ts';

/** The shadow tables that an index can do without, and the columns that it would give them. */
const OPTIONAL_SHADOWS: Record<string, RegExp> = {
  content: /^(id|docid)(,(c\d.*|l\d+|langid))*$/s,
  docsize: /^(id,sz(,origin)?|docid,size)$/,
  stat: /^id,value$/,
};

/** SQLite calls any table a shadow that has the name of one, even if the user made it. */
export function isRealShadow(name: string, columns: readonly string[]): boolean {
  const suffix = /_(content|docsize|stat)$/i.exec(name)?.[1];
  return !suffix || OPTIONAL_SHADOWS[suffix.toLowerCase()]!.test(columns.join());
}

/**
 * An index with the `content` option keeps no text of its own, so its rows show nothing, or show
 * another table's. Its list of segments changes with every write.
 * @returns that list as text, or undefined for any other virtual table
 */
export async function indexStateOf(
  session: Session,
  schema: string,
  name: string,
): Promise<string | undefined> {
  const inSchema = (table: string): string => `${quoteName(schema, '"')}.${quoteName(table, '"')}`;
  const [[definition = ''] = []] = await rowsOf<[string]>(
    session,
    1,
    `SELECT sql FROM ${inSchema('sqlite_master')} WHERE name = ${textLiteral(name)}`,
  );
  const version = /\bUSING\W+fts([45])\b[^]*[(,]\s*content\s*=/i.exec(definition)?.[1];
  if (!version) return undefined;
  const segments =
    version === '5'
      ? `SELECT hex(block) AS state FROM ${inSchema(`${name}_data`)} WHERE id = 10`
      : `SELECT hex(root) AS state FROM ${inSchema(`${name}_segdir`)}`;
  return (await fieldsOf(session, segments)).join();
}
