import { now } from '@unflake/lib-time';
import type { Problem } from './error-text.ts';
import { headings, indented, Lines } from './lines.ts';
import type { Item } from './outline.ts';
import { progressLine } from './progress.ts';
import { rerunByNumber } from './rerun.ts';
import { Results, type Rerun, type Result } from './results.ts';
import { Sections } from './sections.ts';
import { renderSummary, type Summary } from './summary.ts';
import { Terminal } from './terminal.ts';

export interface ReportOptions {
  /** How many outlines will be planned. 1 by default. */
  outlines?: number;
  rerun?: Rerun;
  /** Gives the `unflake-races` command for a flaky test. */
  findRace?: Rerun;
  /** Set for a runner whose own totals leave flaky tests out of those that passed. */
  countsFlakyApart?: boolean;
  /** Takes the summary, which is then not printed. Each failure's first line is printed instead. */
  handOver?: (summary: Summary) => void;
  terminal?: Terminal;
}

/** For runners that do not say which hook failed. */
export const OUTSIDE_A_TEST = 'beforeAll, afterAll or other code outside a test';

/** Prints results as they arrive, in any order, and ends with the summary. */
export class Report {
  private readonly startedAt = now();
  private readonly sections = new Sections();
  private readonly terminal: Terminal;
  private readonly lines: Lines;
  private readonly results: Results;

  constructor(private readonly options: ReportOptions = {}) {
    this.terminal = options.terminal ?? new Terminal();
    this.lines = new Lines(this.terminal.paint);
    this.results = new Results(options.rerun ?? rerunByNumber, options.findRace);
  }

  get hasFailures(): boolean {
    return this.results.failures.size > 0;
  }

  /** Adds to the number of tests that will run in the outline. */
  plan(root: Item, tests: number): void {
    this.sections.of(root).total += tests;
    this.print('');
  }

  /** Marks an outline as complete, so that the buffered lines of the next one can be printed. */
  endOutline(root: Item): void {
    this.print(this.sections.end(this.sections.of(root)));
  }

  /** A test may be reported again, if its result changes after it has ended. It still counts once. */
  test(item: Item, result: Result): void {
    const { status, due, problems = [] } = result;
    const isNew = this.results.setStatus(item, status);
    const counter = isNew && (due || status !== 'skipped') ? this.advance(item.root) : '';
    const firstLine = status === 'failed' ? this.results.addFailure(item, problems) : undefined;
    if (status === 'flaky') this.results.addFlaky(item, problems);
    const detail = this.detail(item.depth + 1, firstLine);
    this.printUnder(item.parent!, this.lines.test(item, result, counter) + detail);
  }

  /** A failure that belongs to no test, such as that of a hook. */
  failure(suite: Item, what: string, problems: readonly Problem[]): void {
    const detail = this.detail(suite.depth + 2, this.results.addFailure(suite, problems, what));
    this.printUnder(suite, this.lines.marked(suite.depth + 1, 'failed', what) + detail);
  }

  end(unmatched: string[], notes: string[] = []): Summary {
    for (const root of this.sections.all.keys()) this.endOutline(root);
    const { count, failures, flaky } = this.results;
    const { handOver, countsFlakyApart = false } = this.options;
    const summary: Summary = {
      passed: count.passed + (countsFlakyApart ? 0 : count.flaky),
      skipped: count.skipped,
      notRun: count.notRun + this.sections.sum('total') - this.sections.sum('done'),
      failures: [...failures.values()],
      flaky: [...flaky.values()],
      countsFlakyApart,
      unmatched,
      notes,
      elapsed: now() - this.startedAt,
    };
    this.terminal.write(handOver ? '' : renderSummary(summary, this.terminal.paint), '');
    this.terminal.close();
    handOver?.(summary);
    return summary;
  }

  private advance(root: Item): string {
    const section = this.sections.of(root);
    // A test that nobody announced raises the total.
    section.total = Math.max(section.total, ++section.done);
    return `[${section.done}/${section.total}]`;
  }

  private detail(depth: number, firstLine: string | undefined): string {
    return this.options.handOver && firstLine ? indented(depth, firstLine) : '';
  }

  /** A suite's heading is printed with its first result, so a suite that is filtered out has none. */
  private printUnder(suite: Item, text: string): void {
    const section = this.sections.of(suite.root);
    const titles = headings(suite, section.openSuite);
    section.openSuite = suite;
    this.print(this.sections.add(section, titles + text));
  }

  private print(text: string): void {
    this.terminal.write(text, this.terminal.live ? this.status() : '');
  }

  private status(): string {
    const { count, failures } = this.results;
    const scale = Math.max(1, (this.options.outlines ?? 1) / Math.max(1, this.sections.all.size));
    return progressLine({
      done: this.sections.sum('done'),
      total: Math.round(this.sections.sum('total') * scale),
      rough: scale > 1,
      ran: count.passed + count.flaky + count.failed,
      failed: failures.size,
      elapsed: now() - this.startedAt,
    });
  }
}
