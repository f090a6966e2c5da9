import { requireVersion } from '@unflake/lib-runners';
import type { Problem } from '../../core/error-text.ts';
import { mochaFilters, racesOnProtractor } from '../../core/find-race.ts';
import { Item } from '../../core/outline.ts';
import { Report } from '../../core/report.ts';
import { attemptNote, type Status } from '../../core/results.ts';
import { Selection } from '../../core/selection.ts';
import type { Setup } from '../../core/setup.ts';
import {
  grepOf,
  NOT_IN_PARALLEL,
  type MochaError,
  type MochaModule,
  type MochaRunnable,
  type MochaRunner,
  type MochaSuite,
} from './api.ts';
import { adoptUnseen, findMochas } from './declarations.ts';
import { Outline } from './outline.ts';

/**
 * Translates the events of one Mocha run.
 * @returns the fields that every Mocha reporter has
 */
export function reportMocha(
  runner: MochaRunner,
  options: object,
  { settings, file, handOver, isProtractor }: Setup,
): object {
  if (runner.isParallelMode?.()) throw new Error(NOT_IN_PARALLEL);
  const mocha = findMochas().find(({ Suite }) => runner.suite instanceof Suite);
  if (!mocha) throw new Error('The numbering reporter cannot find the Mocha that is running.');
  requireVersion('@unflake/numbering', 'Mocha', mocha.prototype.version);
  // It sets each test's `err` and `speed`, on which hooks and Protractor depend.
  const base = new mocha.reporters.Base(runner, options);
  adoptUnseen(runner.suite);

  const selection = new Selection();
  const top = runner.suite;
  const root = Item.root(settings, file);
  const outline = new Outline(top, root, selection);
  /** Whether each test that was there at the start is to run. */
  const due = new Map<Item, boolean>();
  /** The first failure of each test that was retried. */
  const firstProblems = new Map<Item, Problem[]>();
  let fileOfLastTest: string | undefined;
  const report = new Report({ handOver, findRace: isProtractor ? findRace : undefined });

  function findRace(item: Item): string | undefined {
    const titles = item
      .lineage()
      .filter((step) => step !== root)
      .map((step) => step.title);
    const filters = titles.length > 0 ? mochaFilters(titles.join(' '), !due.has(item)) : [];
    return fileOfLastTest && racesOnProtractor(fileOfLastTest, filters);
  }

  function plan(suite: MochaSuite, passesGrep: (test: MochaRunnable) => boolean): void {
    if (selection.active) {
      suite.tests = suite.tests.filter((test) => selection.includes(outline.itemOf(test)));
    }
    for (const test of suite.tests)
      due.set(outline.itemOf(test), passesGrep(test) && !test.isPending());
    for (const inner of suite.suites) plan(inner, passesGrep);
  }

  function ended(test: MochaRunnable, status: Status, problems?: Problem[]): void {
    const item = outline.itemOf(test);
    if (!due.has(item)) {
      due.set(item, true);
      report.plan(root, 1);
    }
    fileOfLastTest = test.file;
    const note = attemptNote(test.currentRetry());
    report.test(item, { status, due: due.get(item)!, duration: test.duration, note, problems });
  }

  runner.on('start', () => {
    outline.start();
    plan(top, grepOf(runner));
    report.plan(root, [...due.values()].filter(Boolean).length);
  });
  runner.on('retry', (test, error) => {
    const item = outline.itemOf(test);
    if (!firstProblems.has(item)) firstProblems.set(item, [withDiff(error, mocha)]);
  });
  runner.on('pass', (test) => {
    const problems = firstProblems.get(outline.itemOf(test));
    ended(test, problems ? 'flaky' : 'passed', problems);
  });
  runner.on('pending', (test) => ended(test, 'skipped'));
  runner.on('fail', (failed, error) => {
    const problems = [withDiff(error, mocha)];
    if (failed.type === 'test') ended(failed, 'failed', problems);
    else report.failure(outline.itemOf(failed.parent ?? top), failed.title, problems);
  });
  runner.on('end', () => {
    const { unmatched } = report.end(selection.unmatched());
    if (unmatched.length > 0 && !handOver) runner.failures++;
  });
  return base;
}

/** Assertion libraries cut their messages short, and count on the reporter for a diff. */
function withDiff(error: MochaError, { utils, reporters }: MochaModule): Problem {
  // Before a retry, Mocha passes on whatever was thrown.
  if (typeof error !== 'object' || error === null) return { message: String(error) };
  const { name, message, stack, cause, actual, expected } = error;
  const hasOwnDiff = error.generatedMessage === true;
  if (error.showDiff === false || expected === undefined || hasOwnDiff) return error;
  const text = (value: unknown): string =>
    typeof value === 'string' ? value : utils.stringify(value);
  const diff = reporters.Base.generateDiff(text(actual), text(expected));
  return { name, message, stack, cause, diff: diff.replace(/^\n+/, '').replace(/^ {6}/gm, '') };
}
