import { plural, quote } from '@unflake/lib-text';
import type { QueryParameter } from '../data.ts';
import { UsageError } from '../errors.ts';

/** The arguments of `expectQuery`. */
export interface UserQuery {
  sql: string;
  parameters: readonly QueryParameter[];
}

export interface Syntax {
  /** Matches a string or a quoted name. */
  quoted: RegExp;
  /** Matches a comment, if the engine has other kinds than the standard's. */
  comment?: RegExp;
  /** A question mark is then a placeholder only in a query with parameters and without `$1`. */
  hasQuestionMarkOperator?: boolean;
}

export interface ParsedQuery {
  /** A single query without comments, which is safe to put in brackets. */
  sql: string;
  /** Its keywords and names, in lower case and without quotes. */
  words: string[];
  hasOwnLimit: boolean;
}

const COMMENT = /--.*|\/\*[^]*?\*\//;
const FIRST_WORDS = ['select', 'with', 'values', 'table'];
const WRITING = /\b(insert into|delete from|merge into|for (no key )?update)\b/;

/** @param values the SQL that takes the place of each parameter */
export function parseQuery(
  query: UserQuery,
  values: readonly string[],
  syntax: Syntax,
): ParsedQuery {
  const tokens = tokensOf(query.sql, syntax);
  while (/^[\s;]$/.test(tokens[tokens.length - 1] ?? '')) tokens.pop();
  const bareWords = tokens.filter((token) => /^\w+$/.test(token)).map((each) => each.toLowerCase());
  if (!FIRST_WORDS.includes(bareWords[0] ?? '') || WRITING.test(bareWords.join(' '))) {
    throw new UsageError('The query must be a SELECT that neither writes nor locks rows.');
  }
  if (tokens.includes(';')) throw new UsageError('The query must be a single statement.');

  let depth = 0;
  let hasOwnLimit = false;
  for (const token of tokens) {
    if (token === '(') depth++;
    if (token === ')' && --depth < 0) break;
    if (depth === 0 && /^(limit|fetch)$/i.test(token)) hasOwnLimit = true;
  }
  if (depth !== 0) throw new UsageError('The brackets of the query do not match.');
  return {
    sql: withValues(tokens, values, syntax).join(''),
    words: tokens.map((token) => token.replace(/^["`]|["`]$/g, '').toLowerCase()),
    hasOwnLimit,
  };
}

/** A comment becomes a space. */
function tokensOf(sql: string, { quoted, comment = COMMENT }: Syntax): string[] {
  const pattern = `(?<comment>${comment.source})|${quoted.source}|[?$]\\d+|[\\w\\x80-\\uffff][\\w$\\x80-\\uffff]*|[^]`;
  return [...sql.matchAll(new RegExp(pattern, 'g'))].map((found) =>
    found.groups!.comment === undefined ? found[0] : ' ',
  );
}

function withValues(tokens: string[], values: readonly string[], syntax: Syntax): string[] {
  const isNumbered = (token: string): boolean => /^[?$]\d+$/.test(token);
  const takesQuestionMarks =
    !syntax.hasQuestionMarkOperator || (values.length > 0 && !tokens.some(isNumbered));
  const used = new Set<number>();
  let next = 0;
  const replaced = tokens.map((token) => {
    if (!isNumbered(token) && !(token === '?' && takesQuestionMarks)) return token;
    const index = token === '?' ? next++ : Number(token.slice(1)) - 1;
    used.add(index);
    return ` ${values[index]} `;
  });
  if (used.size === values.length && values.every((_, index) => used.has(index))) return replaced;
  throw new UsageError(
    `The query has ${plural(used.size, 'placeholder')}, which must stand for its ` +
      `${plural(values.length, 'parameter')}, each in turn as "?" or by number as "$1".`,
  );
}

export function checkColumnNames(names: readonly string[]): void {
  if (names.length === 0) throw new UsageError('The query must select at least one column.');
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated === undefined) return;
  throw new UsageError(`The query has two columns named ${quote(repeated)}. Rename one with AS.`);
}

/** For an engine that has no arrays, and whose times may lack a zone. */
export function unsupportedParameter(value: QueryParameter, engine: string): UsageError {
  return new UsageError(
    Array.isArray(value)
      ? `${engine} takes no array as a parameter. Give each item a placeholder of its own.`
      : `${engine} takes no Date as a parameter, since its columns name no time zone. Pass the time as it is stored.`,
  );
}
