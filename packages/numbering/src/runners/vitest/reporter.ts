import { relative } from 'node:path';
import type { Problem } from '../../core/error-text.ts';
import type { Settings } from '../../core/options.ts';
import { Item } from '../../core/outline.ts';
import { Report } from '../../core/report.ts';
import { Selection } from '../../core/selection.ts';
import type { VitestError, VitestModule, VitestSuite, VitestTest } from './api.ts';
import { rerunByName } from './rerun.ts';

const OUTSIDE_A_TEST = 'beforeAll, afterAll or other code outside a test';

interface File {
  module: VitestModule;
  root: Item;
  suites: Map<VitestSuite | VitestModule, Item>;
  /** The tests that have not been reported yet, by id. */
  tests: Map<string, { test: VitestTest; item: Item; due: boolean }>;
  /** Output that waits for its turn, so that files that run side by side do not mix. */
  waiting: (() => void)[];
  ended: boolean;
}

/** Translates the events of one Vitest run. */
export class VitestRun {
  private readonly selection = new Selection();
  private readonly report: Report;
  private readonly files = new Map<string, File>();
  private readonly queue: File[] = [];
  private ignoredSelection = false;

  constructor(
    private readonly settings: Settings,
    private readonly sortedFiles: readonly string[],
    filesToRun: number,
  ) {
    this.report = new Report({ outlines: filesToRun, rerun: (item) => this.rerun(item) });
  }

  collected(module: VitestModule): File {
    const known = this.files.get(module.id);
    if (known) return known;
    const project = module.project.name && ` [${module.project.name}]`;
    const root = Item.root(this.settings, {
      index: this.sortedFiles.indexOf(module.moduleId),
      title: relative('', module.moduleId) + project,
    });
    const file: File = {
      module,
      root,
      suites: new Map(),
      tests: new Map(),
      waiting: [],
      ended: false,
    };
    this.number(file, module, root);
    this.report.plan(root, [...file.tests.values()].filter((test) => test.due).length);
    this.files.set(module.id, file);
    this.queue.push(file);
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
    const attempt = retryCount > 0 ? `attempt ${retryCount + 1}` : undefined;
    const problems = errors.map(withSourceStack);
    this.inTurn(file, () =>
      this.report.test(item, { status, due, duration, note: note ?? attempt, problems }),
    );
  }

  moduleEnded(module: VitestModule): void {
    const file = this.collected(module);
    if (file.ended) return;
    // Tests behind a failing beforeAll get no event.
    for (const { test } of file.tests.values()) this.testEnded(test);
    for (const [suite, item] of file.suites) {
      const problems = suite.errors().map(withSourceStack);
      if (problems.length === 0) continue;
      this.inTurn(file, () => this.report.failure(item, OUTSIDE_A_TEST, problems));
    }
    file.ended = true;
    while (this.queue[0]?.ended) {
      this.queue.shift();
      for (const print of this.queue[0]?.waiting.splice(0) ?? []) print();
    }
  }

  /** @returns whether the run has a failure that Vitest does not know of */
  end(modules: readonly VitestModule[], errors: readonly VitestError[], reason: string): boolean {
    for (const module of [...this.queue.map((file) => file.module), ...modules]) {
      this.moduleEnded(module);
    }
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
    file.suites.set(suite, place);
    this.selection.see(place);
    for (const child of suite.children) {
      const item = place.add(child.type, child.name);
      if (child.type === 'suite') {
        this.number(file, child, item);
        continue;
      }
      const due = child.options.mode !== 'skip' && child.options.mode !== 'todo';
      file.tests.set(child.id, { test: child, item, due });
      this.selection.see(item);
      if (due && !this.selection.includes(item)) this.ignoredSelection = true;
    }
  }

  private inTurn(file: File, print: () => void): void {
    if (this.queue[0] === file) print();
    else file.waiting.push(print);
  }

  private rerun(item: Item): string | undefined {
    const file = [...this.files.values()].find(({ root }) => root === item.root);
    return file && rerunByName(item, file.module);
  }
}

function withSourceStack(error: VitestError): Problem {
  const frames = error.stacks?.map(({ file, line, column }) => `  at ${file}:${line}:${column}`);
  return frames ? { ...error, stack: frames.join('\n') } : error;
}
