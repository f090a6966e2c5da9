import { unexpectedReply, type OnField } from '../drivers/driver.ts';
import { inGroupsOf } from './dialect.ts';

/** One table's share of the statement that reads them all. */
export interface Part {
  sql: string;
  onField: OnField;
}

// SQLite allows a union 500 terms, and PostgreSQL plans a long one slowly.
const MOST_TERMS = 100;

/**
 * Joins the parts into one query, in which the row of `markerSql` follows each part's rows.
 * @param asTerm makes a term of a union from any query
 */
export function unionOf(
  parts: readonly Part[],
  markerSql: string,
  asTerm: (sql: string) => string,
): string {
  let terms = parts.flatMap(({ sql }) => [asTerm(sql), markerSql]);
  while (terms.length > MOST_TERMS) {
    terms = inGroupsOf(MOST_TERMS, terms).map(
      (group) => `SELECT * FROM (${group.join(' UNION ALL ')}) AS terms`,
    );
  }
  return terms.join(' UNION ALL ');
}

/** Hands each field to its part. `finish` throws unless every part has ended. */
export function dealer(
  parts: readonly Part[],
  marker: string | null,
): { onField: OnField; finish: () => void } {
  let index = 0;
  return {
    onField: (text) => (text === marker ? void index++ : parts[index]!.onField(text)),
    finish() {
      if (index !== parts.length) throw unexpectedReply('a result ended before its last table');
    },
  };
}
