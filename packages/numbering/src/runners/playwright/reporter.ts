import { escapeInvisible } from '@unflake/lib-text';
import { LAUNCH } from '../../core/launch.ts';
import { headings, indented } from '../../core/lines.ts';
import type { Settings } from '../../core/options.ts';
import { Item } from '../../core/outline.ts';
import { OUTSIDE_A_TEST, Report } from '../../core/report.ts';
import type { Status } from '../../core/results.ts';
import { Selection } from '../../core/selection.ts';
import type { Config, Preprocess, Suite, TestCase, TestError, TestResult } from './api.ts';
import { catalogueOf, type Catalogue } from './catalogue.ts';
import { listEverything, mayBeFiltered } from './listing.ts';
import { Outline } from './outline.ts';
import { findRace, rerun } from './rerun.ts';
import { problemOf, resultOf } from './result.ts';

const NOT_LISTED =
  '"playwright test --list" fails, so these numbers may differ from those of a full run.';
/** Playwright reports these as errors, but they only say why it has stopped. */
const NOTICE =
  /Testing stopped early after \d+ maximum allowed failures\.|Timed out waiting [\d.]+s for the .* to run/;
const ENDINGS: Record<string, string> = {
  interrupted: 'The run was interrupted.',
  timedout: 'The run has reached its globalTimeout.',
};

/** Translates the events of one Playwright run. */
export class PlaywrightRun {
  private readonly selection = new Selection();
  private readonly report = new Report({
    rerun: (item) => rerun(item, this.outline, this.canSelect),
    findRace: (item) => findRace(item, this.outline),
    countsFlakyApart: true,
  });
  private readonly notes: string[] = [];
  private readonly notices: string[] = [];
  private readonly due = new Set<TestCase>();
  private readonly reported = new Map<TestCase, Status>();
  /** How many tests of each root have yet to be reported. */
  private readonly left = new Map<Item, number>();
  private catalogue: Catalogue | undefined;
  private outline!: Outline;
  private canSelect = false;

  constructor(private readonly settings: Settings) {}

  select({ config, suite, testRun }: Preprocess): void {
    this.canSelect = true;
    if (!this.selection.active) return;
    const { tests, origins } = this.number(config, suite);
    if (this.notes.includes(NOT_LISTED)) throw new Error(NOT_LISTED);
    // A project that another depends on, or that is its teardown, keeps all of its tests.
    const projects = suite.suites.map((project) => project.project()!);
    const needed = projects.flatMap(({ dependencies, teardown }) => [...dependencies, teardown]);
    for (const [test, item] of tests) {
      if (!this.selection.includes(item) && !needed.includes(origins.get(item)!.project))
        testRun.exclude(test);
    }
  }

  begin(config: Config, suite: Suite): void {
    this.outline = this.number(config, suite);
    for (const [test, { root }] of this.outline.tests) {
      this.left.set(root, (this.left.get(root) ?? 0) + 1);
      if (test.expectedStatus === 'skipped') continue;
      this.due.add(test);
      this.report.plan(root, 1);
    }
  }

  testEnded(test: TestCase, { status, retry }: TestResult): void {
    const didNotRun = status === 'skipped' && test.expectedStatus !== 'skipped';
    const mayBeRetried = (didNotRun || test.outcome() === 'unexpected') && retry < test.retries;
    if (status !== 'interrupted' && !mayBeRetried) this.reportTest(test);
  }

  failed(error: TestError): void {
    const notice = error.stack ? undefined : NOTICE.exec(error.message ?? '')?.[0];
    if (notice) this.notices.push(notice);
    else this.report.failure(Item.root(this.settings), OUTSIDE_A_TEST, [problemOf(error)]);
  }

  /** @returns whether the run has a failure that Playwright does not know of */
  end(status: string): boolean {
    if (LAUNCH.args.includes('--list') && !this.report.hasFailures) return this.list();
    for (const [test, { root }] of this.outline.tests) {
      // A run that ends early leaves retries that never came, and skips that were never reached.
      if (test.results.some((result) => result.status !== 'interrupted')) this.reportTest(test);
      else if (!this.due.has(test)) this.report.plan(root, 1);
    }
    const ignoredSelection = this.selection.active && !this.canSelect && this.due.size > 0;
    if (ignoredSelection) {
      const message = 'This version of Playwright does not let a reporter choose tests.';
      this.report.failure(Item.root(this.settings), 'UNFLAKE_ONLY was not applied', [{ message }]);
    }
    const unexplained = status === 'failed' && !this.report.hasFailures;
    const ending = unexplained
      ? 'Playwright has failed the run, for a flaky test perhaps.'
      : ENDINGS[status];
    const { unmatched } = this.report.end(
      this.selection.unmatched(),
      [...this.notes, ...this.notices, ending ?? []].flat(),
    );
    return unmatched.length > 0 || ignoredSelection;
  }

  private number(config: Config, suite: Suite): Outline {
    if (!this.catalogue && mayBeFiltered(config, suite)) {
      this.catalogue = listEverything(config);
      if (!this.catalogue) this.notes.push(NOT_LISTED);
    }
    this.catalogue = catalogueOf(suite, this.catalogue);
    return new Outline(this.settings, this.catalogue, suite, this.selection);
  }

  /** In serial mode, a retry runs a describe's other tests again too. */
  private reportTest(test: TestCase): void {
    const item = this.outline.tests.get(test)!;
    const result = resultOf(test, this.due.has(test));
    const earlier = this.reported.get(test);
    if (earlier === result.status) return;
    this.reported.set(test, result.status);
    if (result.status === 'failed' || result.status === 'flaky') this.outline.markGroups(test);
    this.report.test(item, result);
    if (earlier) return;
    const left = this.left.get(item.root)! - 1;
    this.left.set(item.root, left);
    if (left === 0) this.report.endOutline(item.root);
  }

  private list(): boolean {
    let openSuite: Item | undefined;
    for (const item of this.outline.tests.values()) {
      const line = indented(item.depth, escapeInvisible(item.numberedTitle()));
      process.stdout.write(headings(item.parent!, openSuite) + line);
      openSuite = item.parent;
    }
    return this.selection.unmatched().length > 0;
  }
}
