import {
  badInput,
  checkFunction,
  checkInteger,
  checkOptions,
  checkString,
} from '@unflake/lib-input';
import type { Database, Snapshot } from './api.ts';
import type { Changes, ExpectedRow } from './data.ts';
import { toRow, type StoredRow } from './diff/stored-row.ts';
import { driverFor, type Connection } from './drivers/recognise.ts';
import { fromCallSite } from './errors.ts';
import {
  changesDuring,
  expectChanges,
  expectCountChange,
  expectNoChanges,
  record,
} from './expect/changes.ts';
import { expectQuery } from './expect/query.ts';
import { expectRows } from './expect/rows.ts';
import { readOnce } from './expect/wait.ts';
import {
  checkChangesShape,
  checkParameters,
  checkRowShape,
  checkRowsShape,
} from './match/shape.ts';
import {
  CHANGE_OPTIONS,
  checkCallOptions,
  COUNT_CHANGE_OPTIONS,
  QUERY_OPTIONS,
  resolveSettings,
  ROW_OPTIONS,
  SNAPSHOT_OPTIONS,
  type ChangeOptions,
  type DatabaseOptions,
  type RowOptions,
  type Settings,
} from './options.ts';
import type { Recording } from './watch/recording.ts';
import { RunningReads } from './watch/running-reads.ts';
import { WatchList } from './watch/watch-list.ts';

/**
 * Assertions on a database. A connection, pool or transaction stays yours, open and unchanged.
 * A pool or URL cannot see a transaction that has not committed, so pass the transaction itself.
 * @param options defaults for every call
 */
export function database(connection: Connection, options: DatabaseOptions = {}): Database {
  const driver = driverFor('The connection', connection);
  // The usual message would quote the text, which may be a URL with its password.
  if (typeof options === 'string')
    throw new TypeError('The options of database must be an object.');
  checkOptions('database', options, [...CHANGE_OPTIONS, 'outside']);
  const { outside, ...defaults } = options;
  checkCallOptions('database', defaults, CHANGE_OPTIONS);
  const source = {
    driver,
    outside: outside === undefined ? undefined : driverFor('outside', outside),
    running: new RunningReads(),
  };
  // A check that gave up on a read does not end until the server has stopped that read.
  const call: typeof fromCallSite = (entry, work) =>
    fromCallSite(entry, () => work().finally(() => source.running.stopped()));

  function settingsOf(
    caller: string,
    options: ChangeOptions | undefined,
    known: string[],
  ): Settings {
    checkCallOptions(caller, options, known);
    return resolveSettings(defaults, options, known === SNAPSHOT_OPTIONS ? Infinity : undefined);
  }

  function findRows(
    caller: string,
    table: string,
    match: ExpectedRow,
    count: number,
    options: RowOptions | undefined,
  ): Promise<StoredRow[]> {
    checkString('The table', table);
    checkRowShape('The expected row', match);
    checkInteger('The count', count, 0);
    return expectRows(source, table, match, count, settingsOf(caller, options, ROW_OPTIONS));
  }

  const db: { [Method in keyof Database]: Database[Method] } = {
    expectChanges: (action, expected, options) =>
      call(db.expectChanges, () => {
        checkFunction('The action', action);
        checkChangesShape(expected);
        const settings = settingsOf('expectChanges', options, CHANGE_OPTIONS);
        return expectChanges(source, action, expected, settings);
      }),

    expectNoChanges: (action, options) =>
      call(db.expectNoChanges, () => {
        checkFunction('The action', action);
        const settings = settingsOf('expectNoChanges', options, CHANGE_OPTIONS);
        return expectNoChanges(source, action, settings);
      }),

    expectCountChange: (table, change, action, options) =>
      call(db.expectCountChange, () => {
        checkString('The table', table);
        if (!Number.isInteger(change)) {
          const Kind = typeof change === 'number' ? RangeError : TypeError;
          throw badInput('The change', 'a whole number', change, Kind);
        }
        checkFunction('The action', action);
        const settings = settingsOf('expectCountChange', options, COUNT_CHANGE_OPTIONS);
        return expectCountChange(source, table, change, action, settings);
      }),

    changesDuring: (action, options) =>
      call(db.changesDuring, () => {
        checkFunction('The action', action);
        return changesDuring(
          source,
          action,
          settingsOf('changesDuring', options, SNAPSHOT_OPTIONS),
        );
      }),

    snapshot: (options) =>
      call(db.snapshot, async () => {
        const settings = settingsOf('snapshot', options, SNAPSHOT_OPTIONS);
        return toSnapshot(
          await record(source, new WatchList(settings.selection), settings),
          settings,
          call,
        );
      }),

    expectRow: (table, match, options) =>
      call(db.expectRow, async () => {
        const [row] = await findRows('expectRow', table, match, 1, options);
        return toRow(row!);
      }),

    expectNoRow: (table, match, options) =>
      call(db.expectNoRow, async () => {
        await findRows('expectNoRow', table, match, 0, options);
      }),

    expectCount: (table: string, ...rest: unknown[]) =>
      call(db.expectCount, async () => {
        const [match, count, options] = typeof rest[0] === 'object' ? rest : [{}, ...rest];
        await findRows(
          'expectCount',
          table,
          match as ExpectedRow,
          count as number,
          options as RowOptions,
        );
      }),

    expectQuery: (sql, parameters, expected, options) =>
      call(db.expectQuery, () => {
        checkString('The query', sql);
        checkParameters(parameters);
        checkRowsShape(expected);
        const settings = settingsOf('expectQuery', options, QUERY_OPTIONS);
        return expectQuery(source, { sql, parameters }, expected, settings);
      }),

    close: () =>
      call(db.close, async () => {
        if (driver.close) await source.running.stopAll();
        await Promise.all([driver.close?.(), source.outside?.close?.()]);
      }),
  };
  return db;
}

function toSnapshot(recording: Recording, settings: Settings, call: typeof fromCallSite): Snapshot {
  const changes = (): Promise<Changes> =>
    call(changes, () => readOnce((signal) => recording.changes(signal), settings));
  const release = (): Promise<void> => call(release, () => Promise.resolve(recording.release()));
  return { changes, release };
}
