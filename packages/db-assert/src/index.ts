export { database } from './database.ts';
export type { Database, Snapshot } from './api.ts';
export type {
  Changes,
  ExpectedChanges,
  ExpectedRow,
  ExpectedTableChanges,
  ExpectedUpdate,
  ExpectedValue,
  QueryParameter,
  Row,
  TableChanges,
  UpdatedRow,
  Value,
} from './data.ts';
export type {
  ChangeOptions,
  DatabaseOptions,
  QueryOptions,
  RowOptions,
  SnapshotOptions,
} from './options.ts';
export type { Connection } from './drivers/recognise.ts';
export type { Duration } from '@unflake/lib-time';
