import { badInput, checkOptions, checkSignal } from '@unflake/lib-input';
import { resolveTiming, type Timing } from '@unflake/lib-polling';
import { quote } from '@unflake/lib-text';
import { parseDuration, type Duration } from '@unflake/lib-time';
import type { ExpectedRow } from './data.ts';
import type { Connection } from './drivers/recognise.ts';
import { checkNameList, checkRecord, checkRowShape } from './match/shape.ts';

export type RowSecurity = 'warn' | 'visible' | 'refuse';

export interface RowOptions {
  /** A scope for each table. Rows outside it do not count. */
  where?: Record<string, ExpectedRow>;
  /** How long the expectation may take to hold. The default is 5 s. */
  timeout?: Duration;
  /** The pause between reads. The default is 50 ms. */
  interval?: Duration;
  /** How long the expectation must go on holding once it holds. The default is 500 ms. */
  stableFor?: Duration;
  /**
   * For a PostgreSQL table whose row policies apply to the account. `'warn'`, the default, judges the
   * visible rows and warns once; `'visible'` does so in silence; `'refuse'` rejects.
   */
  rowSecurity?: RowSecurity;
  signal?: AbortSignal;
}

export interface SnapshotOptions extends Pick<RowOptions, 'where' | 'rowSecurity' | 'signal'> {
  /** The tables and views to watch. The default is every table. */
  tables?: readonly string[];
  /**
   * Tables, and columns as `table.column`, whose changes do not count. `*` stands for any part of one
   * name, as in `*.updated_at`, `audit.*` or `tmp_*`. Such a pattern need not match anything yet.
   */
  ignore?: readonly string[];
  /** For each table or view, the columns that identify a row. The default is its primary key. */
  key?: Record<string, string | readonly string[]>;
  /** The time limit for each read and for the action. By default there is none. */
  timeout?: Duration;
}

export type QueryOptions = Pick<RowOptions, 'timeout' | 'interval' | 'stableFor' | 'signal'>;

export interface ChangeOptions extends RowOptions, Omit<SnapshotOptions, 'timeout'> {}

export interface DatabaseOptions extends ChangeOptions {
  /**
   * A pool, instance or URL for the same database, outside the transaction that you pass. It checks
   * for commits that REPEATABLE READ hides, where the library cannot open a second connection itself.
   */
  outside?: Connection;
}

export const QUERY_OPTIONS: string[] = ['timeout', 'interval', 'stableFor', 'signal'];
export const ROW_OPTIONS: string[] = [
  'where',
  'timeout',
  'interval',
  'stableFor',
  'rowSecurity',
  'signal',
];
export const SNAPSHOT_OPTIONS: string[] = [
  'tables',
  'ignore',
  'where',
  'key',
  'timeout',
  'rowSecurity',
  'signal',
];
export const COUNT_CHANGE_OPTIONS: string[] = ['ignore', 'key', ...ROW_OPTIONS];
export const CHANGE_OPTIONS: string[] = ['tables', ...COUNT_CHANGE_OPTIONS];

/** Which tables, columns and rows count. */
export interface Selection {
  tables?: readonly string[];
  ignore: readonly string[];
  where: [table: string, scope: ExpectedRow][];
  /** A later entry for a table wins. */
  key: [table: string, columns: readonly string[]][];
  rowSecurity: RowSecurity;
}

export interface Settings extends Timing {
  selection: Selection;
}

const STABLE_FOR = 500;

export function checkCallOptions(
  caller: string,
  options: ChangeOptions | undefined,
  known: readonly string[],
): void {
  checkOptions(caller, options, known);
  const { tables, ignore, where = {}, key = {}, rowSecurity, signal, ...durations } = options ?? {};
  if (tables !== undefined) checkNameList('tables', tables, 1);
  if (ignore !== undefined) checkNameList('ignore', ignore, 0);
  checkRecord('where', where);
  for (const [table, scope] of Object.entries(where)) {
    checkRowShape(`where[${quote(table)}]`, scope);
  }
  checkRecord('key', key);
  for (const [table, columns] of Object.entries(key)) {
    if (typeof columns !== 'string') checkNameList(`key[${quote(table)}]`, columns, 1);
  }
  if (![undefined, 'warn', 'visible', 'refuse'].includes(rowSecurity)) {
    throw badInput('rowSecurity', "'warn', 'visible' or 'refuse'", rowSecurity);
  }
  checkSignal(signal);
  for (const [name, value] of Object.entries(durations)) {
    if (value !== undefined) parseDuration(name, value);
  }
}

/** A call's `ignore`, `where` and `key` add to the defaults. Its other options replace them. */
export function resolveSettings(
  defaults: ChangeOptions,
  options: ChangeOptions = {},
  fallbackTimeout?: number,
): Settings {
  const timing = resolveTiming(
    {
      timeout: options.timeout ?? defaults.timeout ?? fallbackTimeout,
      interval: options.interval ?? defaults.interval,
      signal: options.signal ?? defaults.signal,
    },
    {},
  );
  const keys = Object.entries({ ...defaults.key, ...options.key });
  return {
    ...timing,
    stableFor: parseDuration('stableFor', options.stableFor ?? defaults.stableFor ?? STABLE_FOR),
    selection: {
      tables: (options.tables ?? defaults.tables)?.slice(),
      ignore: [...(defaults.ignore ?? []), ...(options.ignore ?? [])],
      where: Object.entries({ ...defaults.where, ...options.where }),
      key: keys.map(([table, columns]) => [table, [columns].flat()]),
      rowSecurity: options.rowSecurity ?? defaults.rowSecurity ?? 'warn',
    },
  };
}
