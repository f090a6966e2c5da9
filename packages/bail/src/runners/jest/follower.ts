import type { Bail, Failure } from '../../core/bail.ts';
import { isCriticalBody, type Adapter, type Registry } from '../../registry.ts';
import {
  retryTimes,
  type Block,
  type Environment,
  type Event,
  type Hook,
  type State,
  type Test,
} from './api.ts';
import { isToRun, lineage, testsIn, titles } from './tree.ts';

/** Follows one test file: tells `bail` what fails, and skips what it says to skip. */
export class Follower {
  private state!: State;
  private readonly critical = new WeakSet<Test | Hook>();
  /** Tests whose current attempt was failed by a critical hook. */
  private readonly failedCritically = new WeakSet<Test>();
  /** Tests that a beforeAll failed, which Jest does not retry. */
  private readonly blocked = new WeakSet<Test>();
  /** For each failed beforeAll, the test that stays failed. Jest has no other place for the error. */
  private readonly showsHookError = new WeakSet<Test>();
  private readonly brokenBlocks = new WeakSet<Block>();
  private readonly runningTests = new Set<Test>();
  private step: Test | Hook | undefined;
  /** The failures in a block that may yet be retried as a whole. */
  private held: { block: Block; failure: Failure }[] = [];

  constructor(
    private readonly bail: Bail,
    private readonly environment: Environment,
    private readonly registry: Registry,
    private readonly file: string,
  ) {}

  adapter(): Adapter {
    return {
      callCritical: (body, self, args) => {
        // Among concurrent tests, there is no telling whose call this is.
        if (this.step && this.runningTests.size <= 1) {
          this.critical.add(this.step);
          this.starts(this.step);
        }
        return body.apply(self, args);
      },
      isRunning: () => this.state.hasStarted,
      stopOnFailure: (options) => {
        this.bail.addGroup(this.state.currentDescribeBlock, options);
      },
    };
  }

  handle(event: Event, state: State): void {
    this.state = state;
    switch (event.name) {
      case 'run_start':
        // Later on, Jest may replace a test's function.
        for (const test of testsIn(state.currentDescribeBlock)) this.noteIfCritical(test);
        return;
      case 'run_describe_start':
        return this.enter(event.describeBlock);
      case 'hook_start':
        return this.startHook(event.hook);
      case 'hook_success':
        return this.bail.survived(event.hook);
      case 'hook_failure':
        this.bail.survived(event.hook);
        return this.hookFailed(event.hook, event.test, event.error);
      case 'test_start':
        return this.startTest(event.test);
      case 'test_fn_start':
        this.step = event.test;
        return;
      case 'test_done':
        return this.endTest(event.test);
      case 'describe_retry':
        this.held = this.held.filter(
          ({ failure }) => !failure.suites.includes(event.describeBlock),
        );
        return;
      case 'run_finish':
        this.release([]);
        this.bail.survived();
        return this.bail.shareTally();
    }
  }

  private noteIfCritical(step: Test | Hook): void {
    if (isCriticalBody(step.fn, this.registry)) this.critical.add(step);
  }

  private starts(step: Test | Hook): void {
    if (!this.critical.has(step)) return;
    const name = 'name' in step ? titles(step).join(' > ') : this.nameOf(step);
    this.bail.criticalStarts(step, name, lineage(step.parent));
  }

  private nameOf(hook: Hook): string {
    return `${titles(hook.parent).join(' > ') || this.file} (${hook.type})`;
  }

  private enter(block: Block): void {
    const reason = this.reasonToSkip(block);
    if (reason === undefined) return;
    block.hooks = [];
    for (const test of testsIn(block)) this.skip(test, reason);
  }

  private startHook(hook: Hook): void {
    this.step = hook;
    this.noteIfCritical(hook);
    this.starts(hook);
    // Jest would run a block's other beforeAll hooks even though one has failed.
    if (hook.type === 'beforeAll' && this.brokenBlocks.has(hook.parent)) hook.fn = () => {};
  }

  private hookFailed(hook: Hook, test: Test | undefined, error: unknown): void {
    const critical = this.critical.has(hook);
    if (test) return void (critical && this.failedCritically.add(test));
    const block = hook.parent;
    const blocked =
      hook.type === 'beforeAll' ? testsIn(block).filter((test) => isToRun(test, this.state)) : [];
    for (const test of blocked) this.blocked.add(test);
    this.failed({
      name: this.nameOf(hook),
      critical: critical || blocked.some((test) => this.critical.has(test)),
      errors: [error],
      suites: lineage(block),
    });
    if (!blocked[0] || this.reasonToSkip(block) === undefined) return;
    this.brokenBlocks.add(block);
    this.showsHookError.add(blocked[0]);
  }

  private startTest(test: Test): void {
    this.failedCritically.delete(test);
    const reason = this.reasonToSkip(test.parent);
    if (reason !== undefined) this.skip(test, reason);
    if (!isToRun(test, this.state)) return;
    this.runningTests.add(test);
    this.starts(test);
  }

  private endTest(test: Test): void {
    this.runningTests.delete(test);
    this.bail.survived(test);
    this.step = undefined;
    if (test.errors.length === 0 || this.blocked.has(test)) return;
    const blocks = lineage(test.parent);
    if (!this.retriedBlock(blocks) && test.invocations <= retryTimes(this.environment)) return;
    this.failed({
      name: titles(test).join(' > '),
      critical: this.critical.has(test) || this.failedCritically.has(test),
      errors: test.errors.map((error: unknown) =>
        Array.isArray(error) ? (error[0] as unknown) : error,
      ),
      suites: blocks,
    });
  }

  private failed(failure: Failure & { suites: Block[] }): void {
    const block = this.retriedBlock(failure.suites);
    if (block) this.held.push({ block, failure });
    else this.bail.failed(failure);
  }

  private retriedBlock(blocks: Block[]): Block | undefined {
    return blocks.find((block) => this.state.describeRetryOptions?.has(block));
  }

  /** Once Jest has left a block, its failures are final. */
  private release(current: Block[]): void {
    const final = this.held.filter(({ block }) => !current.includes(block));
    this.held = this.held.filter(({ block }) => current.includes(block));
    for (const { failure } of final) this.bail.failed(failure);
  }

  private reasonToSkip(block: Block): string | undefined {
    const blocks = lineage(block);
    this.release(blocks);
    return this.bail.reasonToSkip(blocks);
  }

  private skip(test: Test, reason: string): void {
    // A retry is never skipped, or the failure before it would be lost.
    if (!isToRun(test, this.state) || test.invocations > 1 || this.showsHookError.has(test)) return;
    test.mode = 'skip';
    if (this.blocked.has(test)) test.errors = [];
    this.bail.countSkip(reason);
  }
}
