import { GROUP_MARK } from '@unflake/lib-runners';
import { Bail, type Stop } from '../../core/bail.ts';
import { inheritedFolder } from '../../core/main-process.ts';
import { watchCall } from '../../core/watch-call.ts';
import { isCriticalBody, type Body } from '../../registry.ts';
import type { TestError, TestInfo } from './api.ts';
import { finalStops, History, type PastAttempt } from './history.ts';
import { willBeRetried, WORKER_DIED } from './retries.ts';
import type { Scope } from './scope.ts';

/** One attempt at a test, with the beforeAll and afterAll hooks that Playwright counts into it. */
interface Attempt {
  scope: Scope;
  /** How many critical functions have failed, or have not ended. */
  faults: number;
  hasFailed: boolean;
  /** Whether a hook or the test is running now. */
  isRunning: boolean;
  /** Whether a stop came before the test could start. */
  tooLate: boolean;
  earlier: PastAttempt[];
}

/** Runs in each Playwright worker. A failure ends the worker, so it shares what it learns at once. */
export class Worker {
  private readonly folder = inheritedFolder();
  private readonly bail = new Bail(this.folder);
  private readonly history = new History(this.folder);
  private readonly attempts = new WeakMap<TestInfo, Attempt>();
  /** The last file of which anything has run here. */
  private enteredFile: string | undefined;

  /** Why the test must not start, if it must not. */
  beforeTest(info: TestInfo, scope: Scope): string | undefined {
    const attempt = this.attemptAt(info);
    attempt.scope = scope;
    const reason = this.reasonToSkip(info, this.groupsOf(info));
    attempt.tooLate = reason !== undefined;
    if (reason === undefined) {
      this.begin(info);
      return undefined;
    }
    // A test that we skip may come round again with its serial group, but it counts once.
    if (attempt.earlier.length === 0) {
      this.bail.countSkip(reason);
      this.bail.shareTally();
    }
    this.record(info, undefined);
    return reason;
  }

  /** A fixture cannot tell whose hook this is, so a file's hooks are skipped all together or not at all. */
  beforeSuiteHook(info: TestInfo, scope: Scope): string | undefined {
    this.attemptAt(info).scope = scope;
    const reason = info.titlePath[0] === this.enteredFile ? undefined : this.reasonToSkip(info, []);
    if (reason === undefined) this.begin(info);
    return reason;
  }

  afterSuiteHook(info: TestInfo): void {
    // Before its body, a test under test.fail also has the status "passed", which is no verdict yet.
    if (info.status === 'passed') this.end(info);
    else this.judge(info);
  }

  callCritical(info: TestInfo, body: Body, self: unknown, args: unknown[]): unknown {
    const attempt = this.attemptAt(info);
    const earlierErrors = info.errors.length;
    attempt.faults++;
    this.prepareForDeath(info);
    return watchCall(body, self, args, (passed) => {
      // A soft assertion throws nothing, and after a timeout the function may still end.
      if (passed && info.errors.length === earlierErrors) attempt.faults--;
      this.prepareForDeath(info);
    });
  }

  /** Applies the stops that are due if the attempt has failed. It may be called more than once. */
  judge(info: TestInfo): void {
    const attempt = this.attemptAt(info);
    const { status = 'skipped', expectedStatus, errors } = info;
    if (!['skipped', 'interrupted', expectedStatus].includes(status)) {
      const [group] = attempt.scope.groups;
      if (!attempt.hasFailed && group) {
        info.annotations.push({ type: GROUP_MARK, description: group.stack });
      }
      attempt.hasFailed = true;
      this.bail.stop(this.recordFailure(info, errors, errors.map(revive)));
    }
    this.end(info);
  }

  private end(info: TestInfo): void {
    const attempt = this.attemptAt(info);
    attempt.isRunning = false;
    if (!attempt.hasFailed) this.record(info, undefined);
    this.bail.survived(info);
  }

  /** If the retry of a test that has failed were skipped, Playwright would call the test flaky. */
  private reasonToSkip(info: TestInfo, groups: string[]): string | undefined {
    const { earlier } = this.attemptAt(info);
    const hasStartedBefore = this.folder ? earlier.some((past) => !past.tooLate) : info.retry > 0;
    return hasStartedBefore ? undefined : this.bail.reasonToSkip(groups);
  }

  private begin(info: TestInfo): void {
    this.enteredFile = info.titlePath[0];
    this.attemptAt(info).isRunning = true;
    this.prepareForDeath(info);
  }

  /** Records the attempt as failed until it is seen to end. */
  private prepareForDeath(info: TestInfo): void {
    const { isRunning, hasFailed } = this.attemptAt(info);
    // Under test.fail, Playwright takes a dead worker for the failure that was expected.
    if (!isRunning || hasFailed || info.expectedStatus === 'failed') return;
    this.bail.stopIfKilled(info, this.recordFailure(info, [WORKER_DIED], []));
  }

  /** @returns the stops that are due now, which are none if there will be a retry */
  private recordFailure(info: TestInfo, reported: TestError[], errors: Error[]): Stop[] {
    const { faults, scope, earlier } = this.attemptAt(info);
    const stops = this.bail.stopsAfter({
      name: info.titlePath.slice(1).filter(Boolean).join(' > '),
      critical: faults > 0 || info.tags.includes('@critical') || isCriticalBody(info.fn),
      errors,
      suites: this.groupsOf(info),
    });
    const attempts = this.record(info, stops);
    if (willBeRetried(info, scope.retries, reported)) return [];
    return [...this.history.stopsOfTestsBehind(info, earlier), ...finalStops(attempts)];
  }

  /** @returns all of the test's attempts so far */
  private record(info: TestInfo, stops: Stop[] | undefined): PastAttempt[] {
    const { earlier, tooLate } = this.attemptAt(info);
    const attempts = [...earlier, { worker: info.workerIndex, tooLate, stops }];
    this.history.record(info, attempts);
    return attempts;
  }

  private attemptAt(info: TestInfo): Attempt {
    const attempt = this.attempts.get(info) ?? {
      scope: { groups: [] },
      faults: 0,
      hasFailed: false,
      isRunning: false,
      tooLate: this.bail.reasonToSkip([]) !== undefined,
      earlier: this.history.before(info),
    };
    this.attempts.set(info, attempt);
    return attempt;
  }

  private groupsOf(info: TestInfo): string[] {
    return this.attemptAt(info).scope.groups.map(({ id, only }) => {
      const name = JSON.stringify([info.project.name, info.repeatEachIndex, id]);
      this.bail.addGroup(name, { only });
      return name;
    });
  }
}

/** Playwright keeps only an error's text, which starts with its name. */
function revive({ value = '', message = value, stack }: TestError): Error {
  const [, name = 'Error', text] = /^(?:(\w*Error): )?([^]*)/.exec(
    message === 'CriticalError' ? `${message}: ` : message,
  )!;
  return Object.assign(new Error(text), { name, stack });
}
