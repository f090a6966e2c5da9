import { escapeInvisible, plural, truncate } from '@unflake/lib-text';
import type { ExpectedRow, ExpectedUpdate } from '../data.ts';
import type { StoredRow } from '../diff/stored-row.ts';
import type { Update } from '../diff/table-diff.ts';
import {
  fitsUpdate,
  unlistedColumns,
  type ListMismatch,
  type TableMismatch,
} from '../match/changes.ts';
import { likeness } from '../match/row.ts';
import { expectedCells, rowCells, updateCells } from './cells.ts';
import { grid, MAX_ROWS, showName, type GridRow } from './grid.ts';

const MAX_TABLES = 8;

type Content = Omit<GridRow, 'label'>;

/** How one kind of change is shown. */
interface Style<Expected, Actual> {
  noun: string;
  verb: string;
  expected(item: Expected): Content;
  actual(item: Actual): Content;
  likeness(expected: Expected, actual: Actual): number;
  hint?(expected: Expected, nearest: Actual): string[];
}

interface Section {
  notes: string[];
  rows: GridRow[];
  footnotes: string[];
}

export function describeMismatches(mismatches: readonly TableMismatch[]): string {
  const parts = mismatches.slice(0, MAX_TABLES).map(describeTable);
  const hidden = mismatches.length - parts.length;
  if (hidden > 0) parts.push(`… and ${plural(hidden, 'more table')}`);
  return parts.join('\n\n');
}

function describeTable(mismatch: TableMismatch): string {
  const { label, key } = mismatch.diff;
  const sections = [
    describeList(mismatch.inserted, rowStyle('insert', 'inserted', key)),
    describeList(mismatch.updated, updateStyle(key)),
    describeList(mismatch.deleted, rowStyle('delete', 'deleted', key)),
  ];
  const notes = [...describeSchema(mismatch), ...sections.flatMap(({ notes }) => notes)];
  const { inserted, deleted } = mismatch.diff;
  const wantsUpdate = mismatch.updated.missing.length > 0 || mismatch.updated.expectedCount;
  if (key.length === 0 && wantsUpdate && inserted.length > 0 && deleted.length > 0) {
    notes.push('without a key, an update shows as a delete and an insert (see the "key" option)');
  }
  return [
    `${showName(label)}:${notes.length > 0 ? ` ${notes.join('; ')}` : ''}`,
    ...grid(sections.flatMap(({ rows }) => rows)),
    ...new Set(sections.flatMap(({ footnotes }) => footnotes).map((text) => `  ${text}`)),
  ].join('\n');
}

function describeSchema({
  diff: { schema, alterations },
  expectedSchema,
}: TableMismatch): string[] {
  if (schema === expectedSchema) return [];
  const details = escapeInvisible(truncate(alterations.join(', '), 500));
  const seen = schema ? `was ${schema}${details && ` (${details})`}` : 'was not';
  return [
    expectedSchema ? `expected it to be ${expectedSchema}, but it ${seen}` : `the table ${seen}`,
  ];
}

function describeList<Expected, Actual>(
  { missing, unexpected, expectedCount }: ListMismatch<Expected, Actual>,
  style: Style<Expected, Actual>,
): Section {
  const section: Section = { notes: [], rows: [], footnotes: [] };
  const others = [...unexpected];
  for (const item of missing.slice(0, MAX_ROWS)) {
    section.rows.push({ label: `missing ${style.noun}`, ...style.expected(item) });
    const nearest = takeBest(others, (other) => style.likeness(item, other));
    if (!nearest) continue;
    section.rows.push({ label: `  nearest ${style.noun}`, ...style.actual(nearest) });
    section.footnotes.push(...(style.hint?.(item, nearest) ?? []));
  }

  const isCount = expectedCount !== undefined;
  if (isCount) {
    const wanted = plural(expectedCount, `${style.verb} row`);
    section.notes.push(`expected ${wanted}, but found ${unexpected.length}`);
  }
  const label = isCount ? style.verb : `unexpected ${style.noun}`;
  section.rows.push(...others.slice(0, MAX_ROWS).map((item) => ({ label, ...style.actual(item) })));

  for (const [length, kind] of [
    [missing.length, `missing ${style.noun}`],
    [others.length, isCount ? `${style.verb} row` : label],
  ] as const) {
    if (length > MAX_ROWS) {
      section.footnotes.push(`… and ${plural(length - MAX_ROWS, `more ${kind}`)}`);
    }
  }
  return section;
}

function takeBest<T>(items: T[], score: (item: T) => number): T | undefined {
  const scores = items.map(score);
  const best = scores.reduce((a, b) => Math.max(a, b), 0);
  return items.splice(scores.indexOf(best), 1)[0];
}

function rowStyle(
  noun: string,
  verb: string,
  key: readonly string[],
): Style<ExpectedRow, StoredRow> {
  return {
    noun,
    verb,
    expected: (row) => ({ cells: expectedCells(row), telling: Object.keys(row) }),
    actual: (row) => ({ cells: rowCells(row), telling: key }),
    likeness,
  };
}

function updateStyle(key: readonly string[]): Style<ExpectedUpdate, Update> {
  return {
    noun: 'update',
    verb: 'updated',
    expected({ before = {}, after = {} }) {
      const cells = expectedCells(before);
      for (const [name, text] of expectedCells(after)) {
        cells.set(name, `${cells.get(name) ?? ''} → ${text}`.trimStart());
      }
      return { cells, telling: [...cells.keys()] };
    },
    actual: ({ before, after, columns }) => ({
      cells: updateCells(before, after, columns),
      telling: [...key, ...columns],
    }),
    likeness: ({ before = {}, after = {} }, update) =>
      likeness(before, update.before) + likeness(after, update.after),
    hint(expected, nearest) {
      if (!fitsUpdate(expected, nearest)) return [];
      const names = truncate(unlistedColumns(expected, nearest).map(showName).join(', '), 300);
      return [`The update also changed ${names}. List that under "after", or ignore it.`];
    },
  };
}
