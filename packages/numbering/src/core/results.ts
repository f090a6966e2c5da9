import { errorLines, type Problem } from './error-text.ts';
import type { Item } from './outline.ts';
import type { Failure } from './summary.ts';

/** A flaky test has failed, but the runner does not count it as failed, because of a retry. */
export type Status = 'passed' | 'flaky' | 'failed' | 'skipped' | 'notRun';

export interface Result {
  status: Status;
  /** False for a test that was declared as skipped, and so is no part of the total. */
  due: boolean;
  duration?: number;
  /** Why it was skipped, or how many attempts it took. */
  note?: string;
  /** For a flaky test, those of the first attempt that failed. */
  problems?: readonly Problem[];
}

export type Rerun = (item: Item) => string | undefined;

/** What has become of each test, and every failure. */
export class Results {
  readonly count: Record<Status, number> = {
    passed: 0,
    flaky: 0,
    failed: 0,
    skipped: 0,
    notRun: 0,
  };
  readonly failures: Map<Item | symbol, Failure> = new Map();
  readonly flaky: Map<Item, Failure> = new Map();
  private readonly statuses = new Map<Item, Status>();

  constructor(
    private readonly rerun: Rerun,
    private readonly findRace: Rerun | undefined,
  ) {}

  /** A later status replaces an earlier one. @returns whether this is the test's first */
  setStatus(test: Item, status: Status): boolean {
    const earlier = this.statuses.get(test);
    if (earlier) this.count[earlier]--;
    if (earlier === 'failed' && status !== 'failed') this.failures.delete(test);
    this.flaky.delete(test);
    this.count[status]++;
    this.statuses.set(test, status);
    return !earlier;
  }

  /**
   * @param what names a failure that belongs to no test, such as that of a hook
   * @returns the failure's first line
   */
  addFailure(item: Item, problems: readonly Problem[], what?: string): string | undefined {
    const key = what === undefined ? item : Symbol();
    const lines = problems.flatMap((problem) => errorLines(problem));
    this.failures.set(key, {
      parts: item.parts,
      heading: headingOf(item, what),
      lines: [...(this.failures.get(key)?.lines ?? []), ...lines],
      outsideTest: what !== undefined,
      rerun: item.depth < 0 ? undefined : this.rerun(item.smallestRun()),
    });
    return lines[0];
  }

  addFlaky(test: Item, problems: readonly Problem[]): void {
    this.flaky.set(test, {
      parts: test.parts,
      heading: headingOf(test),
      lines: problems.flatMap((problem) => errorLines(problem)),
      outsideTest: false,
      findRace: this.findRace?.(test.smallestRun()),
    });
  }
}

function headingOf(item: Item, what?: string): string {
  const titles = item.lineage().map((step) => step.bareTitle());
  return item.prefix() + [...titles, ...(what === undefined ? [] : [what])].join(' › ');
}

export function attemptNote(retries: number): string | undefined {
  return retries > 0 ? `attempt ${retries + 1}` : undefined;
}
