/** A column's value. It is the same on every engine, whatever the driver's options. */
export type Value =
  null | boolean | number | bigint | string | Buffer | Value[] | { [key: string]: Value };

export type Row = Record<string, Value>;

export interface UpdatedRow {
  before: Row;
  after: Row;
  /** The columns that changed, without ignored ones. */
  columns: string[];
}

export type SchemaChange = 'created' | 'dropped' | 'altered';

export interface TableChanges {
  inserted: Row[];
  updated: UpdatedRow[];
  deleted: Row[];
  /** It is present if the table itself was created, dropped or altered. */
  schema?: SchemaChange;
  /** For an altered table: one phrase for each difference, such as `added column age`. */
  alterations?: string[];
}

/** The changes of each table, by its name. A table that did not change has no key. */
export type Changes = Record<string, TableChanges>;

/** A plain value, a RegExp, a predicate, or an object with `asymmetricMatch`. */
export type ExpectedValue =
  | null
  | boolean
  | number
  | bigint
  | string
  // Method syntax, so that a predicate may declare the narrower type that its column has.
  | { test(value: Value): unknown }['test']
  | object;

/** A row matches if the listed columns do. Its other columns may hold anything. */
export type ExpectedRow = Record<string, ExpectedValue>;

export interface ExpectedUpdate {
  before?: ExpectedRow;
  /** If given, it must list every column that changed, except ignored ones. */
  after?: ExpectedRow;
}

/** Each list may be a number of rows instead. A list that is left out expects no such rows. */
export interface ExpectedTableChanges {
  inserted?: number | readonly ExpectedRow[];
  updated?: number | readonly ExpectedUpdate[];
  deleted?: number | readonly ExpectedRow[];
  schema?: SchemaChange;
  /** Columns of this table whose changes do not count, such as `updated_at`. */
  ignore?: readonly string[];
}

export type ExpectedChanges = Record<string, ExpectedTableChanges>;

/** A value for a placeholder of `expectQuery`. Only PostgreSQL takes a `Date` or an array. */
export type QueryParameter = SingleParameter | readonly SingleParameter[];

type SingleParameter = null | boolean | number | bigint | string | Date | Uint8Array;
