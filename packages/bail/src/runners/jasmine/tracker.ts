import type { Bail } from '../../core/bail.ts';
import type { StopOnFailureOptions } from '../../core/groups.ts';
import { asError } from '../../core/is-critical-error.ts';
import type { FailedExpectation, Result } from './api.ts';

export type Kind = 'it' | 'beforeEach' | 'afterEach' | 'beforeAll' | 'afterAll';

/** One call of a spec's body or of a hook. */
export interface Step {
  readonly kind: Kind;
  critical: boolean;
  failed: boolean;
  /** Still true after Jasmine has moved on, if it timed out. */
  unfinished: boolean;
}

interface Scope {
  readonly id: string;
  readonly name: string;
  /** Set if it began after a stop. Then none of its functions run. */
  readonly skipReason: string | undefined;
  readonly steps: Step[];
  readonly errors: unknown[];
}

/** Follows a Jasmine run, as its reporter, and turns what fails into verdicts. */
export class Tracker {
  readonly criticalSpecs: Set<string> = new Set();
  step: Step | undefined;
  spec: Scope | undefined;
  private readonly groups: [suiteId: string, StopOnFailureOptions][] = [];
  /** The errors of a beforeAll that no spec has shown yet. */
  private setUpErrors: unknown[] = [];
  /** The error of the afterAll that raised a stop, until a spec has shown it. */
  private tearDown: { reason: string; error: Error } | undefined;
  private readonly suites: Scope[] = [];
  private readonly bail: Bail;

  constructor(bail: Bail) {
    this.bail = bail;
  }

  get suite(): Scope | undefined {
    return this.suites[this.suites.length - 1];
  }

  addGroup(suiteId: string, options: StopOnFailureOptions): void {
    this.groups.push([suiteId, options]);
  }

  suiteStarted(result: Pick<Result, 'id' | 'fullName'>): void {
    const suite = this.open(result);
    this.suites.push(suite);
    for (const [id, options] of this.groups)
      if (id === suite.id) this.bail.addGroup(suite, options);
  }

  specStarted(result: Result): void {
    this.spec = this.open(result);
    if (this.spec.skipReason === undefined && this.criticalSpecs.has(result.id)) {
      this.bail.criticalStarts(this.spec, this.spec.name, this.suites);
    }
  }

  specDone({ id, status, failedExpectations }: Result): void {
    const { name, steps, errors, skipReason } = this.spec!;
    this.spec = this.step = undefined;
    this.bail.survived();
    if (status !== 'failed') return;
    if (skipReason === this.tearDown?.reason) this.tearDown = undefined;
    this.bail.failed({
      name,
      critical: this.criticalSpecs.has(id) || steps.some(isCriticalFault),
      errors: [...errors, ...notAmong(errors, failedExpectations)],
      suites: this.suites,
    });
  }

  suiteDone({ failedExpectations }: Pick<Result, 'failedExpectations'>): void {
    const { steps, errors } = this.suite!;
    if (failedExpectations.length > 0) {
      const hung = steps.filter((step) => step.unfinished);
      const step = hung.find(isCriticalFault) ?? hung[0];
      this.hookFailed(step, notAmong(errors, failedExpectations));
    }
    if (errors.length > 0) this.setUpErrors = [];
    this.suites.pop();
    this.bail.survived();
    this.step = undefined;
  }

  jasmineDone(result: Pick<Result, 'failedExpectations'>): void {
    this.suiteDone(result);
  }

  /** @returns nothing if the function must not run */
  begin(kind: Kind, critical: boolean): Step | undefined {
    this.noticeTimeout();
    if (this.step) this.bail.survived(this.step);
    const scope = this.spec ?? this.suite;
    const setUpIsBroken = kind === 'beforeAll' && scope?.errors.length && this.isStopped();
    if (scope?.skipReason !== undefined || setUpIsBroken) return (this.step = undefined);
    this.step = { kind, critical: false, failed: false, unfinished: false };
    scope?.steps.push(this.step);
    if (critical) this.markStepCritical();
    return this.step;
  }

  markStepCritical(): void {
    const { step } = this;
    if (!step || step.critical) return;
    step.critical = true;
    const name = this.spec?.name ?? `${this.suite?.name} (${step.kind})`.trim();
    this.bail.criticalStarts(step, name, this.suites);
  }

  /**
   * A spec's errors are judged when it ends. Those of a suite's hook are judged at once, because
   * Jasmine reports them only after the suite's specs.
   */
  sawError(error: unknown): void {
    if (this.step) this.step.failed = true;
    (this.spec ?? this.suite)?.errors.push(error);
    if (this.spec || !this.suite) return;
    this.hookFailed(this.step, [error]);
    if (this.step?.kind === 'beforeAll' && this.isStopped()) this.setUpErrors.push(error);
  }

  takeSetUpErrors(): unknown[] {
    return this.setUpErrors.splice(0);
  }

  /** JUnit reporters leave out the failure of a suite, so the first spec that it stops has to show it. */
  tearDownErrors(): Error[] {
    return this.tearDown && this.tearDown.reason === this.spec?.skipReason
      ? [this.tearDown.error]
      : [];
  }

  isStopped(): boolean {
    return this.bail.reasonToSkip(this.suites) !== undefined;
  }

  private hookFailed(step: Step | undefined, errors: unknown[]): void {
    const name = `${this.suite!.name} ${step ? `(${step.kind})` : ''}`.trim();
    const wasStopped = this.isStopped();
    this.bail.failed({ name, critical: step?.critical ?? false, errors, suites: this.suites });
    const reason = this.bail.reasonToSkip(this.suites);
    if (step?.kind !== 'afterAll' || wasStopped || reason === undefined) return;
    const { message, stack } = asError(errors[0] ?? 'It did not complete.');
    const error = Object.assign(new Error(`Not run, because ${name} failed: ${message}`), {
      stack,
    });
    this.tearDown = { reason, error };
  }

  /** Jasmine 3 goes on to the specs after a beforeAll has timed out, and reports the timeout only after them. */
  private noticeTimeout(): void {
    if (this.step?.kind !== 'beforeAll' || !this.step.unfinished || this.step.failed) return;
    this.sawError(new Error('Timeout - a beforeAll did not complete in time.'));
  }

  private open({ id, fullName }: Pick<Result, 'id' | 'fullName'>): Scope {
    this.noticeTimeout();
    this.step = undefined;
    this.bail.survived();
    const skipReason = this.bail.reasonToSkip(this.suites);
    return { id, name: fullName, skipReason, steps: [], errors: [] };
  }
}

function isCriticalFault({ kind, critical, failed, unfinished }: Step): boolean {
  return critical && (kind === 'it' || failed || unfinished);
}

/** Errors for the failures that threw nothing of the user's, such as a timeout. */
function notAmong(errors: unknown[], failures: FailedExpectation[]): Error[] {
  const known = errors.map((error) => asError(error).message).filter(Boolean);
  return failures
    .filter(({ message }) => !known.some((text) => message.includes(text)))
    .map(({ message, stack }) => Object.assign(new Error(message), { stack }));
}
