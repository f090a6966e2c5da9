import { AsyncLocalStorage } from 'node:async_hooks';
import { RunFolder } from '@unflake/lib-runners';
import {
  TestRunner,
  type RunnerTask as Task,
  type RunnerTestCase as Test,
  type RunnerTestSuite as Suite,
  type VitestTestRunner,
} from 'vitest';
import { Bail } from '../../core/bail.ts';
import { asError } from '../../core/is-critical-error.ts';
import type { Tally } from '../../core/summary.ts';
import { registry, type Body } from '../../registry.ts';
import { Declarations } from './declarations.ts';
import { FOLDER_KEY, RULE_KEY, type QuestionMeta } from './messages.ts';

/** One call of a test's body or of a hook. */
interface Step {
  critical: boolean;
}

interface Attempt {
  /** Vitest keeps the errors of earlier attempts in the same list. */
  firstError: number;
  bodyStarted: boolean;
  critical: boolean;
}

// Concurrent tests overlap, so "the current test" cannot be a variable.
const steps = new AsyncLocalStorage<Step>();

function markStep(): void {
  const step = steps.getStore();
  if (step) step.critical = true;
}

/** The workers' part. */
export class BailRunner extends TestRunner {
  /** Vitest adds it. It resolves once the main process's reporters have had the update. */
  declare onTaskUpdate: NonNullable<VitestTestRunner['onTaskUpdate']>;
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
    registry().adapter = {
      criticalDeclared: (body) => {
        this.declarations.nextIsCritical();
        // Vitest reads the source just before it sets up the function's fixtures, which may fail.
        const source = body.toString();
        body.toString = () => (markStep(), source);
      },
      criticalStarted: markStep,
      isRunning: () => steps.getStore() !== undefined,
      stopOnFailure: () => {
        const { suite, file } = TestRunner.getCurrentSuite();
        this.bail.addGroup(suite ?? file);
      },
    };
  }

  onBeforeRunFiles(): void {
    this.declaredCritical = this.declarations.criticalTests();
  }

  override async onBeforeRunSuite(suite: Suite): Promise<void> {
    await super.onBeforeRunSuite(suite);
    if (suite.result?.state === 'fail') return this.failed(suite, false, suite.result.errors ?? []);
    const hooks = TestRunner.getSuiteHooks(suite) as unknown as Record<string, Body[]> | undefined;
    if (!hooks) return;
    if (this.bail.reasonToSkip(lineage(suite)) !== undefined) {
      // Marking the suite as skipped would make Vitest report each of its tests twice.
      Object.assign(hooks, { aroundAll: [], beforeAll: [], afterAll: [] });
      return;
    }
    for (const kind of ['beforeAll', 'afterAll', 'beforeEach', 'afterEach']) {
      hooks[kind] = hooks[kind]!.map((hook) => this.watchHook(suite, kind, hook));
    }
  }

  override async onBeforeRunTask(test: Test): Promise<void> {
    const reason = this.bail.reasonToSkip(lineage(test));
    if (reason !== undefined) this.skip(test, reason);
    await super.onBeforeRunTask(test);
  }

  override onBeforeTryTask(test: Test, options?: { retry: number }): void {
    super.onBeforeTryTask(test);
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
      await steps.run(step, TestRunner.getTestFn(test));
    } finally {
      attempt.critical ||= step.critical;
    }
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
    const { result } = suite;
    // From an aroundAll, or from the function that a beforeAll returned.
    if (result?.errors?.length && !this.hookFailed.has(suite)) {
      await this.failed(suite, false, result.errors);
    }
  }

  override onAfterRunFiles(): void {
    this.folder?.put(this.bail.tally());
    super.onAfterRunFiles();
  }

  /** The hook comes with its timeout around it, so that is caught too. */
  private watchHook(suite: Suite, kind: string, hook: Body): Body {
    const watched: Body = async (...args) => {
      const step = { critical: false };
      try {
        return await steps.run(step, hook, ...args);
      } catch (error) {
        if (kind.endsWith('All')) await this.suiteHookFailed(suite, kind, step, error);
        else this.attempts.get((args[0] as { task: Test }).task)!.critical ||= step.critical;
        throw error;
      }
    };
    return Object.assign(watched, hook);
  }

  private async suiteHookFailed(
    suite: Suite,
    kind: string,
    step: Step,
    error: unknown,
  ): Promise<void> {
    this.hookFailed.add(suite);
    const blocked = kind === 'beforeAll' ? testsIn(suite).filter(isToRun) : [];
    const critical = step.critical || blocked.some((test) => this.declaredCritical.has(test));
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
    const suites = lineage(task);
    const path = suites.length > 1 ? suites.slice(1) : suites;
    const name = path.map((item) => item.name).join(' > ') + suffix;
    this.bail.failed({ name, critical, errors, suites });

    const rule = this.injectValue(RULE_KEY) as number | undefined;
    if (rule === undefined || this.bail.reasonToSkip([]) !== undefined) return;
    // The task's next update takes the question out of its meta again.
    const question: QuestionMeta = {
      unflakeBail: { rule, culprit: name, errors: errors.map(plain) },
    };
    await this.onTaskUpdate([[task.id, task.result, { ...task.meta, ...question }]], []);
  }

  private skip(test: Test, note: string): void {
    if (!isToRun(test) || test.result?.state === 'fail') return;
    test.mode = 'skip';
    Object.assign(test, { result: { state: 'skip', note } });
    this.bail.countSkip(note);
  }
}

function isToRun({ mode }: Test): boolean {
  return mode === 'run' || mode === 'queued';
}

/** From the file down to the task itself. */
function lineage(task: Task): Task[] {
  return task === task.file ? [task] : [...lineage(task.suite ?? task.file), task];
}

function testsIn(task: Task): Test[] {
  return task.type === 'test' ? [task] : task.tasks.flatMap(testsIn);
}

/** The fields that are sure to survive the trip to the main process. */
function plain(thrown: unknown): object {
  const error = asError(thrown);
  const simple = Object.entries(error).filter(([, value]) =>
    ['string', 'number', 'boolean'].includes(typeof value),
  );
  const { name, message, stack } = error;
  return { ...Object.fromEntries(simple), name, message, stack };
}
