import { escapeInvisible } from '@unflake/lib-text';
import { formatDuration } from '@unflake/lib-time';
import type { Item } from './outline.ts';
import type { Result, Status } from './results.ts';
import type { Paint } from './terminal.ts';

const MARKS = {
  passed: ['green', '✓'],
  flaky: ['yellow', '~'],
  failed: ['red', '✗'],
  skipped: ['yellow', '-'],
  notRun: ['yellow', '-'],
} as const;
const SLOW = 1000;
const COUNTER_COLUMN = 41;
const COLUMN_STEP = 16;
const LAST_COLUMN = 89;

/** Lays out results. The column of counters moves right when a title needs the room. */
export class Lines {
  private column = COUNTER_COLUMN;

  constructor(private readonly paint: Paint) {}

  test(item: Item, { status, duration = 0, note }: Result, counter: string): string {
    let text = item.numberedTitle();
    if (duration >= SLOW) text += ` (${formatDuration(Math.round(duration / 100) * 100)})`;
    const notes = [status === 'flaky' && 'flaky', note].filter(Boolean).join(', ');
    if (notes) text += ` (${notes})`;
    return this.marked(item.depth, status, text, counter);
  }

  marked(depth: number, status: Status, text: string, counter = ''): string {
    const { paint } = this;
    const [colour, mark] = MARKS[status];
    const safe = escapeInvisible(text);
    const body =
      status === 'passed' ? `${paint(colour, mark)} ${safe}` : paint(colour, `${mark} ${safe}`);
    if (!counter) return indented(depth, body);
    const width = 2 * depth + 2 + safe.length;
    while (width >= this.column && width < LAST_COLUMN) this.column += COLUMN_STEP;
    const gap = ' '.repeat(Math.max(1, this.column - width));
    return indented(depth, body + gap + paint('grey', counter));
  }
}

export function indented(depth: number, text: string): string {
  return `${'  '.repeat(depth)}${text}\n`;
}

/** The titles of the suites down to this one, less those that are open already. */
export function headings(suite: Item, openSuite: Item | undefined): string {
  if (suite === openSuite) return '';
  const open = openSuite?.lineage() ?? [];
  return suite
    .lineage()
    .filter((step) => step !== open[step.depth])
    .map((step) => indented(step.depth, escapeInvisible(step.numberedTitle())))
    .join('');
}
