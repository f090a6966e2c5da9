// Quoting and joining a value inside SQLite copies it about ten times. So a large one is read as it
// is, beside the row's other fields, and is quoted here only if its row turns out to have changed.
import type { RawRow, ScanSink } from '../dialect.ts';
import { fieldsOf, type Session } from '../session.ts';

export interface Field {
  /** Gives it in quoted form. */
  quoted: string;
  column: string;
  /** A test of whether it is large, unless its type suggests that it never is. */
  isLarge?: string;
}

/** No other piece can start with it. */
export const LARGE_ROW = '\0';

const UNQUOTED = /^(text|blob)$/;

export async function hasLargeValues(
  session: Session,
  table: string,
  fields: Field[],
): Promise<boolean> {
  const tests = fields.flatMap(({ isLarge }) => (isLarge ? `WHEN ${isLarge} THEN 1` : []));
  if (tests.length === 0) return false;
  const query = `SELECT 'yes' AS found FROM ${table} t WHERE CASE ${tests.join(' ')} END LIMIT 1`;
  return (await fieldsOf(session, query)).length > 0;
}

/** Each field arrives as two: its quoted form and NULL, or else its storage class and its bytes. */
export function scanLargeRows(
  session: Session,
  table: string,
  fields: Field[],
  sink: ScanSink,
): Promise<void> {
  const list = fields.map(
    ({ quoted, column, isLarge = '0' }, index) =>
      `CAST(iif(${isLarge}, typeof(${column}), ${quoted}) AS BLOB) AS q${index},
      iif(${isLarge}, CAST(${column} AS BLOB), NULL) AS b${index}`,
  );
  let row: string[] = [];
  return session.query(`SELECT ${list.join(', ')} FROM ${table} t`, [], (text) => {
    if (row.push(text ?? '') < 2 * fields.length) return;
    const quoted = row.filter((_, index) => index % 2 === 0);
    if (!quoted.some((each) => UNQUOTED.test(each))) sink.piece(`${quoted.join('\n')}\n`);
    else sink.alone([LARGE_ROW, ...row.flatMap((each) => [`${each.length}:`, each])]);
    row = [];
  });
}

export function parseLargeRow(text: string): RawRow {
  let position = LARGE_ROW.length;
  const take = (): string => {
    const start = text.indexOf(':', position) + 1;
    position = start + Number(text.slice(position, start - 1));
    return text.slice(start, position);
  };
  const row: RawRow = [];
  while (position < text.length) {
    const [quoted, bytes] = [take(), take()];
    if (quoted === 'text') row.push(JSON.stringify(bytes));
    else if (quoted === 'blob')
      row.push(`X'${Buffer.from(bytes, 'latin1').toString('hex').toUpperCase()}'`);
    else row.push(quoted === 'NULL' ? null : quoted);
  }
  return row;
}
