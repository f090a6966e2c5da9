import { quote, show } from '@unflake/lib-text';
import type { ExpectedRow } from '../data.ts';
import { DIALECTS } from '../dialects/index.ts';
import type { Session } from '../dialects/session.ts';
import { append } from '../diff/cancel.ts';
import { UsageError } from '../errors.ts';
import { misfit } from '../match/fit.ts';
import type { ValueType } from '../values/cell.ts';
import { requireColumn, type ColumnOwner } from './names.ts';

/** Expected text for a type that only the server can judge, such as money or an interval. */
export interface Unchecked {
  text: string;
  type: string;
  table: ColumnOwner;
  column: string;
  place: string;
}

type Place = Pick<Unchecked, 'table' | 'column' | 'place'>;

function refusal(value: unknown, { table, column, place }: Place, why: string): UsageError {
  return new UsageError(
    `${show(value)} (in ${place}) cannot be compared with the column ` +
      `${quote([...table.names.slice(0, 1), column].join('.'))}, which ${why}.`,
  );
}

/** Throws for a value that its column could never hold. @returns what is left for the server */
export function checkRow(table: ColumnOwner, row: ExpectedRow, place: string): Unchecked[] {
  return Object.entries(row).flatMap(([name, value]) => {
    const column = requireColumn(table, name, place);
    const holds = misfit(value, column);
    const where = { table, column: name, place };
    if (holds !== undefined) throw refusal(value, where, `holds ${holds}`);
    return uncheckedIn(value, column.type, where);
  });
}

function uncheckedIn(value: unknown, type: ValueType, where: Place): Unchecked[] {
  if (type.kind === 'array') {
    const items: unknown[] = Array.isArray(value) ? value.flat(Infinity) : [];
    return items.flatMap((item) => uncheckedIn(item, type.element, where));
  }
  return typeof value === 'string' && type.spelledAs
    ? [{ ...where, text: value, type: type.spelledAs }]
    : [];
}

/** Values are compared as the server writes them, so any other spelling would match nothing. */
export async function checkSpellings(
  session: Session,
  unchecked: readonly Unchecked[],
): Promise<void> {
  const groups = new Map<string, Unchecked[]>();
  for (const each of unchecked) append(groups, `${each.table.isView} ${each.type}`, each);
  for (const group of groups.values()) {
    const { type, table } = group[0]!;
    const texts = group.map(({ text }) => text);
    const spellings = await DIALECTS[session.engine].spellings!(session, type, texts, table.isView);
    const index = texts.findIndex((text, place) => spellings[place] !== text);
    if (index < 0) continue;
    const spelling = spellings[index];
    const why =
      typeof spelling === 'string'
        ? `writes that value as ${quote(spelling)}`
        : `holds values of the type ${quote(type)}`;
    throw refusal(texts[index], group[index]!, why);
  }
}
