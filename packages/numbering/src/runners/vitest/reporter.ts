import { relative } from 'node:path';
import { GROUP_MARK } from '@unflake/lib-runners';
import type { Problem } from '../../core/error-text.ts';
import { LAUNCH } from '../../core/launch.ts';
import type { Settings } from '../../core/options.ts';
import { Item } from '../../core/outline.ts';
import { OUTSIDE_A_TEST, Report } from '../../core/report.ts';
import { attemptNote } from '../../core/results.ts';
import { Selection } from '../../core/selection.ts';
import type { VitestError, VitestModule, VitestSuite, VitestTest } from './api.ts';
import type { Logs } from './logs.ts';
import { rerunByName } from './rerun.ts';

interface File {
  module: VitestModule;
  root: Item;
  /** The suites that have not ended yet, by id. */
  suites: Map<string, Item>;
  /** The tests that have not been reported yet, by id. */
  tests: Map<string, { item: Item; due: boolean }>;
}

/** Translates the events of one Vitest run. */
export class VitestRun {
  private readonly selection = new Selection();
  private readonly report: Report;
  private readonly files = new Map<string, File>();

  private ignoredSelection = false;

  constructor(
    private readonly settings: Settings,
    private readonly sortedFiles: readonly string[],
    filesToRun: number,
    private readonly flags: readonly string[],
    private readonly logs: Logs,
  ) {
    this.report = new Report({ outlines: filesToRun, rerun: (item) => this.rerun(item) });
  }

  collected(module: VitestModule): File {
    const known = this.files.get(module.id);
    if (known) return known;
    const project = module.project.name && ` [${module.project.name}]`;
    const root = Item.root(this.settings, {
      index: this.sortedFiles.indexOf(module.moduleId),
      title: relative(LAUNCH.folder, module.moduleId) + project,
    });
    const file: File = {
      module,
      root,
      suites: new Map(),
      tests: new Map(),
    };
    this.number(file, module, root);
    this.report.plan(root, [...file.tests.values()].filter((test) => test.due).length);
    this.files.set(module.id, file);

    return file;
  }

  testEnded(test: VitestTest): void {
    const file = this.collected(test.module);
    const entry = file.tests.get(test.id);
    const { state: status, note, errors = [] } = test.result();
    if (!entry || (status !== 'passed' && status !== 'failed' && status !== 'skipped')) return;
    file.tests.delete(test.id);
    const { item, due } = entry;
    if (!due && status === 'skipped' && !this.selection.includes(item)) return;
    const { duration, retryCount = 0 } = test.diagnostic() ?? {};
    this.logs.taskEnded(test.id, status === 'failed');
    if (status === 'failed') markGroups(item.parent, test.parent);
    // Vitest keeps the errors of every attempt, in one list.
    const isFlaky = status === 'passed' && retryCount > 0 && errors.length > 0;
    const problems = (isFlaky ? errors.slice(0, 1) : errors).map(withSourceStack);
    this.report.test(item, {
      status: isFlaky ? 'flaky' : status,
      due,
      duration,
      note: note ?? attemptNote(retryCount),
      problems,
    });
  }

  suiteEnded(suite: VitestSuite | VitestModule, module: VitestModule): void {
    const { suites } = this.collected(module);
    const item = suites.get(suite.id);
    if (!item) return;
    suites.delete(suite.id);
    // Vitest sends no event for the tests and suites behind a beforeAll that has failed.
    for (const child of suite.children) {
      if (child.type === 'test') this.testEnded(child);
      else this.suiteEnded(child, module);
    }
    const problems = suite.errors().map(withSourceStack);
    this.logs.taskEnded(suite.id, suite.state() === 'failed');
    if (problems.length > 0) {
      markGroups(item, suite);
      this.report.failure(item, OUTSIDE_A_TEST, problems);
    }
    if (suite === module) this.report.endOutline(item);
  }

  /** @returns whether the run has a failure that Vitest does not know of */
  end(modules: readonly VitestModule[], errors: readonly VitestError[], reason: string): boolean {
    for (const module of modules) this.suiteEnded(module, module);
    const top = Item.root(this.settings);
    for (const error of errors)
      this.report.failure(top, 'unhandled error', [withSourceStack(error)]);
    if (this.ignoredSelection) {
      const message = 'Under Vitest, it works only on tests that are declared through numbered().';
      this.report.failure(top, 'UNFLAKE_ONLY was not applied', [{ message }]);
    }
    const notes = reason === 'interrupted' ? ['The run was interrupted.'] : [];
    const { unmatched } = this.report.end(this.selection.unmatched(), notes);
    return unmatched.length > 0 || this.ignoredSelection;
  }

  private number(file: File, suite: VitestSuite | VitestModule, place: Item): void {
    file.suites.set(suite.id, place);
    this.selection.see(place);
    for (const child of suite.children) {
      const item = place.add(child.type, child.name);
      if (child.type === 'suite') {
        this.number(file, child, item);
        continue;
      }
      const due = child.options.mode !== 'skip' && child.options.mode !== 'todo';
      file.tests.set(child.id, { item, due });
      this.selection.see(item);
      if (due && !this.selection.includes(item)) this.ignoredSelection = true;
    }
  }

  private rerun(item: Item): string | undefined {
    const file = [...this.files.values()].find(({ root }) => root === item.root);
    return file && rerunByName(item, file.module, this.flags);
  }
}

/** A group's mark comes from the worker when the suite starts, which is after it was collected. */
function markGroups(item: Item | undefined, suite: VitestSuite | VitestModule): void {
  if (!item) return;
  item.runsWhole = GROUP_MARK in (suite.meta?.() ?? {});
  if ('parent' in suite) markGroups(item.parent, suite.parent);
}

function withSourceStack(error: VitestError): Problem {
  const frames = error.stacks?.map(({ file, line, column }) => `  at ${file}:${line}:${column}`);
  return frames ? { ...error, stack: frames.join('\n') } : error;
}
