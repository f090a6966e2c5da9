// Quoting and joining a value inside SQLite copies it about ten times. So a large one is read as it
// is, beside the row's other fields, and is quoted here only if its row turns out to have changed.
import type { RawRow, ScanSink } from '../dialect.ts';
import type { Part } from '../parts.ts';

export interface Field {
  /** The expression that selects the value in quoted form. */
  quoted: string;
  column: string;
  /** A test of whether the value is large. It is left out if the column's type rules that out. */
  isLarge?: string;
}

/** It marks a large row's text, since no other piece can start with this character. */
export const LARGE_ROW = '\0';

const UNQUOTED = /^(text|blob)$/;

/** A test of whether any row has a large value. Undefined if none can. */
export function hasLargeValuesSql(table: string, fields: Field[]): string | undefined {
  const tests = fields.flatMap(({ isLarge }) => (isLarge ? `WHEN ${isLarge} THEN 1` : []));
  if (tests.length === 0) return undefined;
  return `EXISTS (SELECT 1 FROM ${table} t WHERE CASE ${tests.join(' ')} END)`;
}

/** Each field arrives as two rows: its quoted form and nothing, or its storage class and its bytes. */
export function largeRowsPart(table: string, fields: Field[], sink: ScanSink): Part {
  const cases = fields.map(
    ({ quoted, column, isLarge = '0' }, index) =>
      `WHEN ${2 * index} THEN CAST(iif(${isLarge}, typeof(${column}), ${quoted}) AS BLOB)
      WHEN ${2 * index + 1} THEN iif(${isLarge}, CAST(${column} AS BLOB), '')`,
  );
  const places = Array.from({ length: 2 * fields.length }, (_, place) => place);
  let row: string[] = [];
  return {
    // A CROSS JOIN fixes the order of the loops, so a row's fields arrive together and in turn.
    sql: `SELECT CASE place.value ${cases.join(' ')} END AS piece
      FROM ${table} t CROSS JOIN json_each('[${places.join()}]') place`,
    onField(text) {
      if (row.push(text!) < places.length) return;
      const quoted = row.filter((_, index) => index % 2 === 0);
      if (!quoted.some((each) => UNQUOTED.test(each))) sink.piece(`${quoted.join('\n')}\n`);
      else sink.alone([LARGE_ROW, ...row.flatMap((each) => [`${each.length}:`, each])]);
      row = [];
    },
  };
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
