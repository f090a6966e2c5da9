import { GROUP_MARK } from '@unflake/lib-runners';
import { Bail } from '../../core/bail.ts';
import { inheritedFolder } from '../../core/main-process.ts';
import { watchCall } from '../../core/watch-call.ts';
import { isCriticalBody, type Body } from '../../registry.ts';
import type { TestError, TestInfo } from './api.ts';
import type { Scope } from './scope.ts';

/** One attempt at a test, with the beforeAll and afterAll hooks that Playwright counts into it. */
interface Attempt {
  scope: Scope;
  /** How many critical functions have failed, or have not ended. */
  faults: number;
  judged: boolean;
}

/** One worker's part. A failure ends the worker, so whatever it learns is shared at once. */
export class Worker {
  private readonly bail = new Bail(inheritedFolder());
  private readonly attempts = new WeakMap<TestInfo, Attempt>();
  /** The last file of which anything has run here. */
  private enteredFile: string | undefined;

  /** Why the test must not start, if it must not. */
  beforeTest(info: TestInfo, scope: Scope): string | undefined {
    this.attemptAt(info).scope = scope;
    // If a retry were skipped, Playwright would call the test flaky and pass the run.
    const reason = info.retry === 0 ? this.bail.reasonToSkip(this.groupsOf(info)) : undefined;
    if (reason === undefined) {
      this.enteredFile = info.titlePath[0];
    } else {
      this.bail.countSkip(reason);
      this.bail.shareTally();
    }
    return reason;
  }

  /** A fixture cannot tell whose hook this is, so a file's hooks are skipped all together or not at all. */
  beforeSuiteHook(info: TestInfo, scope: Scope): string | undefined {
    this.attemptAt(info).scope = scope;
    const [file] = info.titlePath;
    const reason =
      info.retry === 0 && file !== this.enteredFile ? this.bail.reasonToSkip([]) : undefined;
    if (reason === undefined) this.enteredFile = file;
    return reason;
  }

  callCritical(info: TestInfo, body: Body, self: unknown, args: unknown[]): unknown {
    const attempt = this.attemptAt(info);
    const earlierErrors = info.errors.length;
    attempt.faults++;
    return watchCall(body, self, args, (passed) => {
      // A soft assertion throws nothing, and after a timeout the function may still end.
      if (passed && info.errors.length === earlierErrors) attempt.faults--;
    });
  }

  /** Call it whenever the attempt may have failed. */
  judge(info: TestInfo): void {
    const attempt = this.attemptAt(info);
    const { status = 'skipped', expectedStatus, errors, tags, fn } = info;
    if (['skipped', 'interrupted', expectedStatus].includes(status)) return;
    const { groups, retries = info.project.retries } = attempt.scope;
    if (!attempt.judged && groups[0]) {
      info.annotations.push({ type: GROUP_MARK, description: groups[0].stack });
    }
    attempt.judged = true;
    if (info.retry < retries) return;
    this.bail.failed({
      name: info.titlePath.slice(1).filter(Boolean).join(' > '),
      critical: attempt.faults > 0 || tags.includes('@critical') || isCriticalBody(fn),
      errors: errors.map(revive),
      suites: this.groupsOf(info),
    });
  }

  private attemptAt(info: TestInfo): Attempt {
    const attempt = this.attempts.get(info) ?? { scope: { groups: [] }, faults: 0, judged: false };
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
