import { escapeInvisible } from '@unflake/lib-text';
import { formatDuration, now } from '@unflake/lib-time';
import { errorLines, type Problem } from './error-text.ts';
import type { Item } from './outline.ts';
import { progressLine } from './progress.ts';
import { rerunByNumber } from './rerun.ts';
import { renderSummary, type Failure, type Summary } from './summary.ts';
import { Terminal } from './terminal.ts';

export interface Result {
  status: 'passed' | 'failed' | 'skipped';
  /** False for a test that was declared as skipped, and so is no part of the total. */
  due: boolean;
  duration?: number;
  /** Why it was skipped, or how many attempts it took. */
  note?: string;
  problems?: readonly Problem[];
}

export interface ReportOptions {
  /** How many outlines will be planned. 1 by default. */
  outlines?: number;
  rerun?: (item: Item) => string | undefined;
  /** Takes the summary, which is then not printed. Each failure's first line is printed instead. */
  handOver?: (summary: Summary) => void;
  terminal?: Terminal;
}

const MARKS = {
  passed: ['green', '✓'],
  failed: ['red', '✗'],
  skipped: ['yellow', '-'],
} as const;
const SLOW = 1000;
const COUNTER_COLUMN = 41;
const COLUMN_STEP = 16;
const LAST_COLUMN = 89;

/** Turns results into lines as they arrive, in any order, and ends with the summary. */
export class Report {
  private readonly terminal: Terminal;
  private readonly startedAt = now();
  private readonly counters = new Map<Item, { done: number; total: number }>();
  private readonly statuses = new Map<Item, Result['status']>();
  private readonly failures = new Map<Item | symbol, Failure>();
  private readonly count = { passed: 0, failed: 0, skipped: 0, done: 0, total: 0 };
  private openSuite: Item | undefined;
  private column = COUNTER_COLUMN;

  constructor(private readonly options: ReportOptions = {}) {
    this.terminal = options.terminal ?? new Terminal();
  }

  /** Adds to the number of tests that will run in the outline. */
  plan(root: Item, tests: number): void {
    const counter = this.counters.get(root) ?? { done: 0, total: 0 };
    this.counters.set(root, counter);
    counter.total += tests;
    this.count.total += tests;
    this.print('');
  }

  /** A test may be reported again, if it fails after it has ended. It still counts once. */
  test(item: Item, result: Result): void {
    const { status, duration = 0, note, problems = [] } = result;
    const earlier = this.statuses.get(item);
    if (earlier) this.count[earlier]--;
    this.count[status]++;
    this.statuses.set(item, status);

    const prefix = item.prefix();
    let text = prefix + item.bareTitle(prefix);
    if (duration >= SLOW) text += ` (${formatDuration(Math.round(duration / 100) * 100)})`;
    if (note) text += ` (${note})`;
    const counter = !earlier && (result.due || status !== 'skipped') ? this.advance(item.root) : '';
    const detail = status === 'failed' ? this.record(item, problems) : '';
    this.print(this.headings(item.parent) + this.line(item.depth, status, text, counter) + detail);
  }

  /** A failure that belongs to no test, such as that of a hook. */
  failure(suite: Item, what: string, problems: readonly Problem[]): void {
    const detail = this.record(suite, problems, what);
    this.print(this.headings(suite) + this.line(suite.depth + 1, 'failed', what, '') + detail);
  }

  end(unmatched: string[], notes: string[] = []): Summary {
    const { passed, skipped, done, total } = this.count;
    const summary: Summary = {
      passed,
      skipped,
      notRun: total - done,
      failures: [...this.failures.values()],
      unmatched,
      notes,
      elapsed: now() - this.startedAt,
    };
    const { handOver } = this.options;
    this.terminal.write(handOver ? '' : renderSummary(summary, this.terminal.paint), '');
    this.terminal.close();
    handOver?.(summary);
    return summary;
  }

  private advance(root: Item): string {
    const planned = this.counters.get(root);
    // A test that nobody announced raises the total.
    if (!planned || planned.done === planned.total) this.plan(root, 1);
    const counter = this.counters.get(root)!;
    this.count.done++;
    return `[${++counter.done}/${counter.total}]`;
  }

  /** @returns what to print under the failure's line */
  private record(item: Item, problems: readonly Problem[], what?: string): string {
    const key = what === undefined ? item : Symbol();
    const titles = item.lineage().map((step) => step.bareTitle());
    const lines = problems.flatMap((problem) => errorLines(problem));
    this.failures.set(key, {
      parts: item.parts,
      heading: item.prefix() + [...titles, ...(what === undefined ? [] : [what])].join(' › '),
      lines: [...(this.failures.get(key)?.lines ?? []), ...lines],
      outsideTest: what !== undefined,
      rerun: (this.options.rerun ?? rerunByNumber)(item),
    });
    const depth = item.depth + (what === undefined ? 1 : 2);
    return this.options.handOver && lines[0] ? `${'  '.repeat(depth)}${lines[0]}\n` : '';
  }

  /** A suite is named when it first has something to show, so those filtered out never are. */
  private headings(suite: Item | undefined): string {
    if (suite === this.openSuite) return '';
    const open = this.openSuite?.lineage() ?? [];
    this.openSuite = suite;
    return (suite?.lineage() ?? [])
      .filter((step) => step !== open[step.depth])
      .map(
        (step) =>
          `${'  '.repeat(step.depth)}${escapeInvisible(step.prefix() + step.bareTitle())}\n`,
      )
      .join('');
  }

  private line(depth: number, status: Result['status'], text: string, counter: string): string {
    const { paint } = this.terminal;
    const [colour, mark] = MARKS[status];
    const safe = escapeInvisible(text);
    const body =
      status === 'passed' ? `${paint(colour, mark)} ${safe}` : paint(colour, `${mark} ${safe}`);
    const start = '  '.repeat(depth) + body;
    if (!counter) return `${start}\n`;
    const width = 2 * depth + 2 + safe.length;
    while (width >= this.column && width < LAST_COLUMN) this.column += COLUMN_STEP;
    return `${start}${' '.repeat(Math.max(1, this.column - width))}${paint('grey', counter)}\n`;
  }

  private print(text: string): void {
    this.terminal.write(text, this.terminal.live ? this.status() : '');
  }

  private status(): string {
    const { done, total, passed, failed } = this.count;
    const scale = Math.max(1, (this.options.outlines ?? 1) / Math.max(1, this.counters.size));
    return progressLine({
      done,
      total: Math.round(total * scale),
      rough: scale > 1,
      ran: passed + failed,
      failed: this.failures.size,
      elapsed: now() - this.startedAt,
    });
  }
}
