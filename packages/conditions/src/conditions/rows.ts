import { badInput } from '@unflake/lib-input';
import { escapeInvisible, plural, quote, show, truncate } from '@unflake/lib-text';
import { verdict, type Check, type Finding } from '../checks/check.ts';
import { toCondition, type Condition } from '../checks/condition.ts';
import { whyNotShown } from '../checks/hints.ts';
import { probeCheck } from '../checks/probe-check.ts';
import type { Table } from '../page/protocol.ts';
import { elementsOf, type Elements } from '../targets/elements.ts';
import { cannotTell } from '../targets/probe.ts';
import type { Target } from '../targets/target.ts';
import { predicateMatcher, textMatcher, type ExpectedText, type Matcher } from './expected.ts';
import { columnsOf, toRows, type Row } from './table-rows.ts';

type ExpectedRow = [column: string, cell: Matcher<string>][];

/** Judges the table, once there is one. */
export function tableCheck<T>(
  elements: Elements,
  description: string,
  judge: (table: Table) => Finding<T>,
): Check<T> {
  return probeCheck(elements, { read: 'table' }, description, (table): Finding<T> =>
    typeof table === 'string'
      ? { answer: 'no', seen: escapeInvisible(table), hint: () => whyNotShown(elements) }
      : judge(table),
  );
}

/**
 * The table has just these rows, in this order. Each names only the columns that matter. Its value
 * is the rows, as `readTable` gives them.
 */
export function rows(
  target: Target,
  expected: readonly Record<string, ExpectedText>[] | ((rows: Record<string, string>[]) => boolean),
): Condition<Record<string, string>[]> {
  const elements = elementsOf('rows', target);
  const check = (wanted: string, judge: (table: Table) => Finding<Row[]>): Condition<Row[]> =>
    toCondition(tableCheck(elements, `${elements.description} to have rows ${wanted}`, judge));
  if (typeof expected === 'function') {
    const whole = predicateMatcher(expected);
    return check(whole.description, (table) => {
      const found = toRows(table);
      return verdict(whole.matches(found), found, summary(found));
    });
  }
  if (!Array.isArray(expected))
    throw badInput('The expected value of rows', 'an array or a predicate', expected);
  const wanted = Array.from(expected, toExpectedRow);
  return check(`[${truncate(wanted.map(describeRow).join(', '), 300)}]`, (table) =>
    compare(table, wanted),
  );
}

function toExpectedRow(row: unknown): ExpectedRow {
  if ({}.toString.call(row) !== '[object Object]')
    throw badInput('Each row of rows', 'an object of cells by header', row);
  return Object.entries(row as object).map(([column, cell]) => [column, textMatcher('rows', cell)]);
}

function describeRow(row: ExpectedRow): string {
  return `{ ${row.map(([column, cell]) => `${escapeInvisible(column)}: ${cell.description}`).join(', ')} }`;
}

const summary = (found: Row[]): string => `${plural(found.length, 'row')} ${show(found)}`;

function compare(table: Table, wanted: ExpectedRow[]): Finding<Row[]> {
  const [found, columns] = [toRows(table), columnsOf(table)];
  const unknown = wanted.flat().find(([column]) => !columns.includes(column));
  // An unknown column is likely a misspelling, on which `not(rows(…))` must not pass.
  if (unknown) return cannotTell(`it has no column ${quote(unknown[0])}, only ${show(columns)}`);
  if (found.length !== wanted.length) return verdict(false, found, summary(found));
  for (const [index, row] of found.entries()) {
    const [column, cell] =
      wanted[index]!.find(([name, matcher]) => !matcher.matches(row[name]!)) ?? [];
    if (column === undefined) continue;
    return verdict(
      false,
      found,
      `${quote(row[column]!)} under ${quote(column)} in the row at index ${index}, not ${cell!.description}`,
    );
  }
  return verdict(true, found, summary(found));
}
