import { GROUP_MARK, RunFolder } from '@unflake/lib-runners';
import {
  TestRunner,
  type RunnerTask as Task,
  type RunnerTestCase as Test,
  type RunnerTestSuite as Suite,
} from 'vitest';
import { Bail } from '../../core/bail.ts';
import type { Tally } from '../../core/summary.ts';
import { registry } from '../../registry.ts';
import { createAdapter } from './adapter.ts';
import { Declarations } from './declarations.ts';
import { dropHooks, watchHooks, type HookFailure } from './hooks.ts';
import { FOLDER_KEY } from './messages.ts';
import { askMainProcess, type Channel } from './question.ts';
import { runStep } from './steps.ts';
import { isToRun, lineage, nameOf, testsIn } from './tasks.ts';

interface Attempt {
  /** Vitest keeps the errors of earlier attempts in the same list. */
  firstError: number;
  bodyStarted: boolean;
  critical: boolean;
}

/** Runs in each Vitest worker. It tells `bail` what fails, and skips what it says to skip. */
export class BailRunner extends TestRunner {
  declare onTaskUpdate: Channel['onTaskUpdate'];
  private bail!: Bail;
  private folder: RunFolder<Tally> | undefined;
  private declarations = new Declarations();
  private declaredCritical = new Set<unknown>();
  private readonly attempts = new WeakMap<Test, Attempt>();
  private readonly hookFailed = new WeakSet<Suite>();

  onBeforeCollect(): void {
    const path = this.injectValue(FOLDER_KEY) as string | undefined;
    this.folder = path ? new RunFolder(path) : undefined;
    this.bail = new Bail(this.folder);
    this.declarations = new Declarations();
    registry().adapter = createAdapter(this.bail, this.declarations);
  }

  onBeforeRunFiles(): void {
    this.declaredCritical = this.declarations.criticalTests();
  }

  override async onBeforeRunSuite(suite: Suite): Promise<void> {
    if (this.declarations.groups.has(suite)) Object.assign(suite.meta, { [GROUP_MARK]: true });
    await super.onBeforeRunSuite(suite);
    this.bail.survived(suite.suite ?? suite.file);
    if (suite.result?.state === 'fail') return this.failed(suite, false, suite.result.errors ?? []);
    if (this.bail.reasonToSkip(lineage(suite)) !== undefined) dropHooks(suite);
    else this.watch(suite);
  }

  override async onBeforeRunTask(test: Test): Promise<void> {
    this.bail.survived(test.suite ?? test.file);
    const reason = this.bail.reasonToSkip(lineage(test));
    if (reason !== undefined) this.skip(test, reason);
    await super.onBeforeRunTask(test);
  }

  override onBeforeTryTask(test: Test, options?: { retry: number }): void {
    super.onBeforeTryTask(test);
    if (this.declaredCritical.has(test))
      this.bail.criticalStarts(test, nameOf(test), lineage(test));
    // A repeat is no new attempt: the failure of an earlier one still stands.
    if (!options?.retry && this.attempts.has(test)) return;
    const firstError = test.result?.errors?.length ?? 0;
    this.attempts.set(test, { firstError, bodyStarted: false, critical: false });
  }

  async runTask(test: Test): Promise<void> {
    const attempt = this.attempts.get(test)!;
    const step = { critical: false };
    attempt.bodyStarted = true;
    try {
      const place = { name: nameOf(test), suites: lineage(test) };
      await runStep(this.bail, place, step, TestRunner.getTestFn(test));
    } finally {
      attempt.critical ||= step.critical;
    }
  }

  onAfterRetryTask(test: Test): void {
    this.bail.survived(test);
  }

  // Vitest awaits this, though the base class's type says that it returns nothing.
  // eslint-disable-next-line @typescript-eslint/no-misused-promises
  override async onAfterRunTask(test: Test): Promise<void> {
    super.onAfterRunTask(test);
    if (test.result?.state !== 'fail') return;
    const { critical = false, bodyStarted = false, firstError } = this.attempts.get(test) ?? {};
    await this.failed(
      test,
      critical || (!bodyStarted && this.declaredCritical.has(test)),
      test.result.errors?.slice(firstError) ?? [],
    );
  }

  override async onAfterRunSuite(suite: Suite): Promise<void> {
    await super.onAfterRunSuite(suite);
    this.bail.survived(suite);
    const { result } = suite;
    // These errors come from an aroundAll, or from the function that a beforeAll returned.
    if (result?.errors?.length && !this.hookFailed.has(suite)) {
      await this.failed(suite, false, result.errors);
    }
  }

  override onAfterRunFiles(): void {
    this.bail.survived();
    this.bail.shareTally();
    super.onAfterRunFiles();
  }

  private watch(suite: Suite): void {
    watchHooks(suite, this.bail, (failure) => this.onHookFailure(suite, failure));
    // Until its first child starts, the suite is in its beforeAll hooks.
    if (testsIn(suite).some((test) => isToRun(test) && this.declaredCritical.has(test))) {
      this.bail.criticalStarts(suite, `${nameOf(suite)} (beforeAll)`, lineage(suite));
    }
  }

  private async onHookFailure(suite: Suite, failure: HookFailure): Promise<void> {
    const { kind, error, test } = failure;
    if (test) {
      this.attempts.get(test)!.critical ||= failure.critical;
      return;
    }
    this.hookFailed.add(suite);
    const blocked = kind === 'beforeAll' ? testsIn(suite).filter(isToRun) : [];
    const critical = failure.critical || blocked.some((test) => this.declaredCritical.has(test));
    await this.failed(suite, critical, [error], ` (${kind})`);
    const reason = this.bail.reasonToSkip(lineage(suite));
    if (reason !== undefined) for (const test of blocked) this.skip(test, reason);
  }

  private async failed(
    task: Task,
    critical: boolean,
    errors: unknown[],
    suffix = '',
  ): Promise<void> {
    const failure = { name: nameOf(task) + suffix, critical, errors, suites: lineage(task) };
    this.bail.failed(failure);
    if (critical || this.bail.reasonToSkip([]) !== undefined) return;
    if (await askMainProcess(this, this.folder, task, errors)) {
      this.bail.failed({ ...failure, critical: true });
    }
  }

  private skip(test: Test, note: string): void {
    if (!isToRun(test) || test.result?.state === 'fail') return;
    test.mode = 'skip';
    Object.assign(test, { result: { state: 'skip', note } });
    this.bail.countSkip(note);
  }
}
