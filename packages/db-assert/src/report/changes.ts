import { escapeInvisible, plural, truncate } from '@unflake/lib-text';
import type { ExpectedRow } from '../data.ts';
import type { StoredRow } from '../diff/stored-row.ts';
import type { ListMismatch, TableMismatch } from '../match/changes.ts';
import { grid, MAX_ROWS, showName, wrap, type GridRow } from './grid.ts';
import { rowStyle, updateStyle, type Style } from './styles.ts';

const MAX_TABLES = 8;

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

/** The table for a query whose rows are not the expected ones. */
export function describeRowMismatch(mismatch: ListMismatch<ExpectedRow, StoredRow>): string {
  const { rows, footnotes } = describeList(mismatch, rowStyle('row', 'found', []));
  return [...grid(rows), ...footnotes.map((text) => wrap(text, '  '))].join('\n');
}

function describeTable(mismatch: TableMismatch): string {
  const { label, key } = mismatch.diff;
  const sections = [
    describeList(mismatch.inserted, rowStyle('insert', 'inserted', key)),
    describeList(mismatch.updated, updateStyle(key)),
    describeList(mismatch.deleted, rowStyle('delete', 'deleted', key)),
  ];
  const notes = [...describeSchema(mismatch), ...sections.flatMap(({ notes }) => notes)];
  const footnotes = sections.flatMap((section) => section.footnotes);
  const { inserted, deleted } = mismatch.diff;
  const wantsUpdate = mismatch.updated.missing.length > 0 || mismatch.updated.expectedCount;
  if (key.length === 0 && wantsUpdate && inserted.length > 0 && deleted.length > 0) {
    footnotes.push(
      'Without a key, an update shows as a delete and an insert (see the "key" option).',
    );
  }
  return [
    wrap(`${showName(label)}:${notes.length > 0 ? ` ${notes.join('; ')}` : ''}`),
    ...grid(sections.flatMap(({ rows }) => rows)),
    ...new Set(footnotes.map((text) => wrap(text, '  '))),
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
    const nearest = takeBest(others, (other) => style.likeness(item, other));
    section.rows.push({ label: `missing ${style.noun}`, ...style.expected(item, nearest) });
    if (!nearest) continue;
    section.rows.push({ label: `  nearest ${style.noun}`, ...style.actual(nearest, item) });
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

/** Says so if there are more changes of some kind than were expected, which waiting cannot mend. */
export function describeExcess(mismatches: readonly TableMismatch[]): string | undefined {
  for (const mismatch of mismatches) {
    for (const verb of ['inserted', 'updated', 'deleted'] as const) {
      const { missing, unexpected, expectedCount } = mismatch[verb];
      const found = mismatch.diff[verb].length;
      const wanted = expectedCount ?? found - unexpected.length + missing.length;
      if (found <= wanted) continue;
      return (
        `That can no longer come true, unless a change is undone: ${showName(mismatch.diff.label)} has ` +
        `${plural(found, `${verb} row`)}, not ${wanted}.`
      );
    }
  }
  return undefined;
}
