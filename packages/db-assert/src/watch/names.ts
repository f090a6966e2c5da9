import { nearest, quote, show } from '@unflake/lib-text';
import { quoteName, type Column, type Table } from '../dialects/dialect.ts';
import type { Naming } from '../drivers/driver.ts';
import { UsageError } from '../errors.ts';
import { linkAncestors } from './family.ts';

export interface NamedTable extends Table {
  /** What the user may call it. The first is what we call it. */
  names: string[];
  /** The tables that it inherits from or is a partition of, the nearest first. */
  ancestors: NamedTable[];
}

/** A name without a schema means what it means to the user's ORM, or else to the connection. */
export function nameTables(found: Table[], naming: Naming): NamedTable[] {
  const tables = found.map((table): Table => {
    const schema = naming.schemaOf?.get(table.name) ?? naming.schema;
    return schema === undefined ? table : { ...table, isLocal: table.schema === schema };
  });
  const { prefix } = naming;
  const shortNames = (name: string): string[] => {
    if (!prefix) return [name];
    if (name.startsWith(prefix)) return [name.slice(prefix.length), name];
    return tables.some((other) => other.name === prefix + name) ? [] : [name];
  };
  const plainNames = ({ schema, name, isLocal }: Table): string[] => [
    ...(isLocal ? shortNames(name) : []),
    `${schema}.${name}`,
  ];
  const uses = new Map<string, number>();
  for (const name of tables.flatMap(plainNames)) uses.set(name, (uses.get(name) ?? 0) + 1);
  const named = tables.map((table): NamedTable => ({
    ...table,
    ancestors: [],
    // Dots within names can make two tables read the same. Only quotes then tell them apart.
    names: [
      ...plainNames(table).filter((name) => uses.get(name) === 1),
      `${quoteName(table.schema, '"')}.${quoteName(table.name, '"')}`,
    ],
  }));
  linkAncestors(named);
  return named;
}

export function findTable(tables: readonly NamedTable[], name: string): NamedTable | undefined {
  return tables.find(({ names }) => names.includes(name));
}

export function requireTable(
  tables: readonly NamedTable[],
  name: string,
  place: string,
): NamedTable {
  const table = findTable(tables, name);
  if (table) return table;
  const guess =
    tables.find((other) => other.name === name)?.names[0] ??
    nearest(
      name,
      tables.flatMap(({ names }) => names),
    );
  const known = tables.map(({ names }) => names[0]!);
  throw new UsageError(`There is no table ${quote(name)} (in ${place}). ${advice(guess, known)}`);
}

/** A table or, if it has no names, the result of the user's query. */
export type ColumnOwner = Pick<NamedTable, 'names' | 'columns' | 'isView'>;

export function requireColumn(table: ColumnOwner, name: string, place: string): Column {
  const column = table.columns.find((other) => other.name === name);
  if (column) return column;
  const known = table.columns.map((other) => other.name);
  const owner = table.names.length > 0 ? `The table ${quote(table.names[0]!)}` : 'The query';
  throw new UsageError(
    `${owner} has no column ${quote(name)} (in ${place}). ` + advice(nearest(name, known), known),
  );
}

function advice(guess: string | undefined, known: string[]): string {
  if (guess !== undefined) return `Did you mean ${quote(guess)}?`;
  return known.length > 0
    ? `There are: ${show(known).slice(1).replace(/]$/, '')}.`
    : 'There are none.';
}

/** An entry of `ignore` is a table or `table.column`, and either name may have dots in it. */
export function checkIgnored(tables: readonly NamedTable[], entry: string): void {
  if (findTable(tables, entry)) return;
  const readings = tables.flatMap((table) =>
    table.names
      .filter((name) => entry.startsWith(`${name}.`))
      .map((name) => ({ table, column: entry.slice(name.length + 1) })),
  );
  const reading =
    readings.find(({ table, column }) => table.columns.some(({ name }) => name === column)) ??
    readings[0];
  if (reading) return void requireColumn(reading.table, reading.column, 'ignore');

  const everything = tables.flatMap(({ names, columns }) => [
    ...names,
    ...columns.map(({ name }) => `${names[0]}.${name}`),
  ]);
  const guess = everything.find((name) => name.endsWith(`.${entry}`)) ?? nearest(entry, everything);
  const known = tables.map(({ names }) => names[0]!);
  throw new UsageError(
    `There is no table or column ${quote(entry)} (in ignore). ${advice(guess, known)}`,
  );
}
