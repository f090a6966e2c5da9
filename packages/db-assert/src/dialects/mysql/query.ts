import { types } from 'node:util';
import type { QueryParameter } from '../../data.ts';
import type { FieldType } from '../../drivers/driver.ts';
import { UsageError } from '../../errors.ts';
import { quoteName, type QueryResult, type RawRow } from '../dialect.ts';
import { fieldsOf, type Session } from '../session.ts';
import {
  checkColumnNames,
  parseQuery,
  unsupportedParameter,
  type UserQuery,
} from '../user-query.ts';
import { serverOf } from './catalogue.ts';
import type { Server } from './limits.ts';
import { mysqlReader } from './read.ts';
import { NO_LIMIT, onlyRowOf, rowsOf, textLiteral, withShortLockWait } from './statements.ts';
import { hasTransaction } from './transaction.ts';
import { mysqlColumn, type MysqlColumn } from './types.ts';

const QUOTED = /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`[^`]*`/;
const QUOTED_WITHOUT_ESCAPES = /'[^']*'|"[^"]*"|`[^`]*`/;
const COMMENT = /(?:#|--(?!\S)).*|\/\*[^]*?\*\//;

export async function mysqlQuery(session: Session, query: UserQuery): Promise<QueryResult> {
  const { server } = await serverOf(session);
  const quoted = server.modes.includes('NO_BACKSLASH_ESCAPES') ? QUOTED_WITHOUT_ESCAPES : QUOTED;
  const values = query.parameters.map(literalOf);
  const { sql, words, hasOwnLimit } = parseQuery(query, values, { quoted, comment: COMMENT });
  // Without a limit, the server would drop the ORDER BY of a query in brackets.
  const from = `(${sql} ${hasOwnLimit ? '' : NO_LIMIT})`;
  if (!(await mayWrite(session, words))) return readRows(session, from, server);

  if (await hasTransaction(session)) {
    throw new UsageError(
      'The query may call a stored function or a sequence, and inside your transaction nothing ' +
        'could keep that from writing. Run it outside the transaction, or on the tables themselves.',
    );
  }
  try {
    await fieldsOf(session, 'START TRANSACTION READ ONLY');
    return await readRows(session, from, server);
  } finally {
    await session.tidy('ROLLBACK');
  }
}

/** Text and bytes go in hexadecimal, where they can be nothing but a value. */
function literalOf(value: QueryParameter): string {
  if (typeof value === 'string') return textLiteral(value);
  if (types.isUint8Array(value)) return `_binary X'${Buffer.from(value).toString('hex')}'`;
  if (typeof value === 'object' && value !== null) throw unsupportedParameter(value, 'MySQL');
  return String(value);
}

/** A query in brackets can write only through a sequence or a stored function, perhaps in a view. */
async function mayWrite(session: Session, words: readonly string[]): Promise<boolean> {
  if (/\b(nextval|setval|next\s+value\s+for)\b/.test(words.join(''))) return true;
  const namesIn = async (column: string, rest: string): Promise<string[]> => {
    const own = `NOT IN ('sys', 'mysql')`;
    const rows = await rowsOf<[string]>(
      session,
      [column],
      `FROM information_schema.${rest} ${own}`,
    );
    return rows.map(([name]) => name.toLowerCase());
  };
  const functions = await namesIn(
    'ROUTINE_NAME',
    `ROUTINES WHERE ROUTINE_TYPE = 'FUNCTION' AND ROUTINE_SCHEMA`,
  );
  if (functions.some((name) => words.includes(name))) return true;
  // An account that may not see a view's definition gets an empty one.
  const risks = ['^$', 'nextval|setval', ...(functions.length > 0 ? ['`[(]'] : [])];
  const views = await namesIn(
    'TABLE_NAME',
    `VIEWS WHERE VIEW_DEFINITION RLIKE '${risks.join('|')}' AND TABLE_SCHEMA`,
  );
  return views.some((name) => words.includes(name));
}

async function readRows(session: Session, from: string, server: Server): Promise<QueryResult> {
  const columns = await columnsOf(session, from, server);
  const reader = mysqlReader({ sql: `${from} t`, columns }, server.largestPacket);
  const rows: RawRow[] = [];
  await reader.select(session, [], (piece) => rows.push(...reader.parse(piece)));
  return { columns, rows };
}

async function columnsOf(session: Session, from: string, server: Server): Promise<MysqlColumn[]> {
  const blank = `FROM (SELECT 1) one LEFT JOIN (SELECT * FROM ${from} q LIMIT 0) t ON true`;
  const fields = await session.describe!(withShortLockWait(`SELECT t.* ${blank} LIMIT 1`));
  checkColumnNames(fields.map(({ name }) => name));
  const asked = fields.map(({ name }) => `CHARSET(t.${quoteName(name, '`')})`);
  const charsets = await onlyRowOf(session, asked, blank);
  return fields.map((field, index) => {
    const charset = charsets[index] === 'binary' ? null : charsets[index]!;
    const declared = declaredTypeOf(field, charset);
    const facts = { declared, definition: declared, charset, server, isNullable: true };
    const column = mysqlColumn({ ...facts, name: field.name, isJson: field.type === 'JSON' });
    // A result's types say too little about which values they can hold.
    return { ...column, type: { kind: column.type.kind } as MysqlColumn['type'] };
  });
}

const DECLARED: [protocolName: RegExp, declared: string][] = [
  [/^(TINY|SHORT|INT|INT24|LONG|LONGLONG|BIGINT|YEAR)$/, 'bigint'],
  [/DECIMAL/, 'decimal'],
  [/^FLOAT/, 'float'],
  [/^DOUBLE/, 'double'],
  [/^DATETIME/, 'datetime'],
  [/^TIMESTAMP/, 'timestamp'],
  [/DATE$/, 'date'],
  [/^TIME/, 'time'],
  [/^JSON/, 'json'],
];

function declaredTypeOf({ type, length }: FieldType, charset: string | null): string {
  if (type === 'TINY' && length === 1) return 'tinyint(1)';
  if (type === 'BIT') return `bit(${length})`;
  const known = DECLARED.find(([pattern]) => pattern.test(type));
  return known?.[1] ?? (charset ? 'longtext' : 'longblob');
}
