import type { Changes, ExpectedChanges, ExpectedRow, QueryParameter, Row } from './data.ts';
import type { ChangeOptions, QueryOptions, RowOptions, SnapshotOptions } from './options.ts';

/**
 * An action runs once. The `expect…` methods then read until the expectation holds, and keep
 * reading for `stableFor`. They reject with an error named `AssertionError`.
 */
export interface Database {
  /** The action makes exactly these changes. Any other, in any watched table, fails. */
  expectChanges(
    action: () => unknown,
    expected: ExpectedChanges,
    options?: ChangeOptions,
  ): Promise<Changes>;

  /** No watched table changes during the action, or for `stableFor` after it. */
  expectNoChanges(action: () => unknown, options?: ChangeOptions): Promise<void>;

  /**
   * The action inserts `change` rows and deletes none or, if `change` is negative, deletes that
   * many and inserts none. Updates and other tables are not judged.
   */
  expectCountChange(
    table: string,
    change: number,
    action: () => unknown,
    options?: Omit<ChangeOptions, 'tables'>,
  ): Promise<Changes>;

  /** What changed while the action ran. It reads once, as soon as the action ends. */
  changesDuring(action: () => unknown, options?: SnapshotOptions): Promise<Changes>;

  /** Remembers the watched tables as they are now. Release it when you are done. */
  snapshot(options?: SnapshotOptions): Promise<Snapshot>;

  /** Exactly one row matches. Resolves with it. */
  expectRow(table: string, match: ExpectedRow, options?: RowOptions): Promise<Row>;

  /** No row matches. */
  expectNoRow(table: string, match: ExpectedRow, options?: RowOptions): Promise<void>;

  /** The table has exactly `count` rows. */
  expectCount(table: string, count: number, options?: RowOptions): Promise<void>;
  /** Exactly `count` rows match. */
  expectCount(
    table: string,
    match: ExpectedRow,
    count: number,
    options?: RowOptions,
  ): Promise<void>;

  /**
   * A SELECT gives exactly these rows, in any order, or this number of rows. Resolves with them.
   * Write each placeholder as `?`, or by number as `$1`. The statement cannot write.
   */
  expectQuery(
    sql: string,
    parameters: readonly QueryParameter[],
    expected: number | readonly ExpectedRow[],
    options?: QueryOptions,
  ): Promise<Row[]>;

  /**
   * Ends the connections that were opened for a URL, after which it cannot be read again. They never
   * keep the process alive, so this is optional. A connection that you passed stays open.
   */
  close(): Promise<void>;
}

export interface Snapshot {
  /** What has changed since the snapshot was taken. It reads once, and may be called again. */
  changes(): Promise<Changes>;
  /** Frees the snapshot's memory and temporary file. It may be called again. */
  release(): Promise<void>;
}
