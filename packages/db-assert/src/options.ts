import { badInput, checkOptions, checkSignal } from '@unflake/lib-input';
import { resolveTiming, type Timing } from '@unflake/lib-polling';
import { quote } from '@unflake/lib-text';
import { parseDuration, type Duration } from '@unflake/lib-time';
import type { ExpectedRow } from './data.ts';
import { checkRecord, checkRowShape } from './match/shape.ts';

export interface RowOptions {
  /** A scope for each table. Rows outside it do not count. */
  where?: Record<string, ExpectedRow>;
  /** How long the expectation may take to hold. 5 s by default. */
  timeout?: Duration;
  /** The pause between reads. 50 ms by default. */
  interval?: Duration;
  /** How long it must go on holding after that. 500 ms by default. */
  stableFor?: Duration;
  signal?: AbortSignal;
}

export interface SnapshotOptions extends Pick<RowOptions, 'where' | 'signal'> {
  /** The tables and views to watch. Every table by default. */
  tables?: readonly string[];
  /** Tables, and columns as `table.column`, whose changes do not count. */
  ignore?: readonly string[];
  /** For each table or view, the columns that identify a row. Its primary key by default. */
  key?: Record<string, string | readonly string[]>;
  /** The limit for each read and for the action. None by default. */
  timeout?: Duration;
}

export interface ChangeOptions extends RowOptions, Omit<SnapshotOptions, 'timeout'> {}

export const ROW_OPTIONS: string[] = ['where', 'timeout', 'interval', 'stableFor', 'signal'];
export const SNAPSHOT_OPTIONS: string[] = ['tables', 'ignore', 'where', 'key', 'timeout', 'signal'];
export const COUNT_CHANGE_OPTIONS: string[] = ['ignore', 'key', ...ROW_OPTIONS];
export const CHANGE_OPTIONS: string[] = ['tables', ...COUNT_CHANGE_OPTIONS];

/** Which tables, columns and rows count. */
export interface Selection {
  tables?: readonly string[];
  ignore: readonly string[];
  where: [table: string, scope: ExpectedRow][];
  /** A later entry for a table wins. */
  key: [table: string, columns: readonly string[]][];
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
  const { tables, ignore, where = {}, key = {}, signal, ...durations } = options ?? {};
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
  checkSignal(signal);
  for (const [name, value] of Object.entries(durations)) {
    if (value !== undefined) parseDuration(name, value);
  }
}

function checkNameList(name: string, value: unknown, least: 0 | 1): void {
  const isList =
    Array.isArray(value) && Array.from(value).every((item) => typeof item === 'string');
  if (isList && value.length >= least) return;
  throw badInput(name, least ? 'an array of one or more names' : 'an array of names', value);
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
    },
  };
}
