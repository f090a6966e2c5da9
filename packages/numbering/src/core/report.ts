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

/** The tests of one root: of the whole run, or of one file among several. */
interface Section {
  done: number;
  total: number;
  openSuite?: Item;
  /** Lines that wait for their turn, so that files that run side by side do not mix. */
  waiting: string;
  ended: boolean;
}

/** For runners that do not say which hook failed. */
export const OUTSIDE_A_TEST = 'beforeAll, afterAll or other code outside a test';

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
  private readonly sections = new Map<Item, Section>();
  private readonly queue: Section[] = [];
  private readonly statuses = new Map<Item, Result['status']>();
  private readonly failures = new Map<Item | symbol, Failure>();
  private readonly count = { passed: 0, failed: 0, skipped: 0, done: 0, total: 0 };

  private column = COUNTER_COLUMN;

  constructor(private readonly options: ReportOptions = {}) {
    this.terminal = options.terminal ?? new Terminal();
  }

  /** Adds to the number of tests that will run in the outline. */
  plan(root: Item, tests: number): void {
    const section = this.section(root);
    section.total += tests;
    this.count.total += tests;
    this.print(section, '');
  }

  /** Lets the next outline print. */
  endOutline(root: Item): void {
    this.section(root).ended = true;
    while (this.queue[0]?.ended) {
      this.queue.shift();
      if (this.queue[0]) this.print(this.queue[0], '');
    }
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
    this.printUnder(item.parent!, this.line(item.depth, status, text, counter) + detail);
  }

  /** A failure that belongs to no test, such as that of a hook. */
  failure(suite: Item, what: string, problems: readonly Problem[]): void {
    const detail = this.record(suite, problems, what);
    this.printUnder(suite, this.line(suite.depth + 1, 'failed', what, '') + detail);
  }

  end(unmatched: string[], notes: string[] = []): Summary {
    for (const root of this.sections.keys()) this.endOutline(root);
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

  private section(root: Item): Section {
    let section = this.sections.get(root);
    if (!section) {
      section = { done: 0, total: 0, waiting: '', ended: false };
      this.sections.set(root, section);
      this.queue.push(section);
    }
    return section;
  }

  private advance(root: Item): string {
    const section = this.section(root);
    // A test that nobody announced raises the total.
    if (section.done === section.total) this.plan(root, 1);
    this.count.done++;
    return `[${++section.done}/${section.total}]`;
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
  private printUnder(suite: Item, text: string): void {
    const section = this.section(suite.root);
    let headings = '';
    if (suite !== section.openSuite) {
      const open = section.openSuite?.lineage() ?? [];
      section.openSuite = suite;
      for (const step of suite.lineage().filter((step) => step !== open[step.depth])) {
        headings += `${'  '.repeat(step.depth)}${escapeInvisible(step.prefix() + step.bareTitle())}\n`;
      }
    }
    this.print(section, headings + text);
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

  private print(section: Section, text: string): void {
    section.waiting += text;
    const hasTurn = section === this.queue[0] || !this.queue.includes(section);
    this.terminal.write(hasTurn ? section.waiting : '', this.terminal.live ? this.status() : '');
    if (hasTurn) section.waiting = '';
  }

  private status(): string {
    const { done, total, passed, failed } = this.count;
    const scale = Math.max(1, (this.options.outlines ?? 1) / Math.max(1, this.sections.size));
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
