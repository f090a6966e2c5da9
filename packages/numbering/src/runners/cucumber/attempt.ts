import type { Problem } from '../../core/error-text.ts';
import { withoutFrames } from '../../core/frames.ts';
import { attemptNote, type Result } from '../../core/results.ts';
import type { Pickle, PickleStep, SnippetBuilder, StepResult, TestCase } from './api.ts';

const KEYWORD_TYPES: Record<string, string> = { Action: 'event', Outcome: 'outcome' };

/** One try at a scenario. */
export class Attempt {
  /** The steps that are not written yet. They fail only a strict run. */
  readonly pending: Problem[] = [];
  readonly problems: Problem[] = [];
  private readonly logs = new Map<string, string>();
  private skip: { reason: string | undefined } | undefined;
  private duration = 0;

  constructor(
    readonly pickle: Pickle,
    private readonly testCase: TestCase,
    private readonly retries: number,
    private readonly describeStep: (step: PickleStep) => string,
    private readonly snippets: SnippetBuilder,
  ) {}

  logged(testStepId: string, text: string): void {
    this.logs.set(testStepId, text);
  }

  stepEnded(testStepId: string, result: StepResult): void {
    const { status, duration } = result;
    this.duration += duration.seconds * 1000 + duration.nanos / 1e6;
    if (status === 'PASSED') return;
    if (status === 'SKIPPED') {
      // What a hook logs as it skips is the reason.
      this.skip ??= { reason: this.logs.get(testStepId) };
      return;
    }
    const stepId = this.testCase.testSteps.find(({ id }) => id === testStepId)?.pickleStepId;
    const step = this.pickle.steps.find(({ id }) => id === stepId);
    const where = step ? this.describeStep(step) : 'In a Before or After hook';
    if (status === 'PENDING') this.pending.push({ message: `${where}\nThis step is pending.` });
    else if (status === 'UNDEFINED')
      this.problems.push({ message: `${where}\n${this.snippet(step!)}` });
    else this.problems.push(problemOf(result, `${where}\n`));
  }

  /** @param first the scenario's first attempt, if that has failed */
  result(first: Attempt | undefined): Result {
    const { problems, duration, skip } = this;
    const common = { due: true, duration, note: attemptNote(this.retries) };
    if (problems.length > 0) return { ...common, status: 'failed', problems };
    if (this.pending.length > 0) return { ...common, status: 'skipped', note: 'pending' };
    if (skip) return { ...common, status: 'skipped', note: skip.reason };
    return first
      ? { ...common, status: 'flaky', problems: first.problems }
      : { ...common, status: 'passed' };
  }

  private snippet(pickleStep: PickleStep): string {
    const keywordType = KEYWORD_TYPES[pickleStep.type ?? ''] ?? 'precondition';
    return `This step is undefined. Define it with:\n${this.snippets.build({ keywordType, pickleStep })}`;
  }
}

export function problemOf({ message = '' }: StepResult, heading = ''): Problem {
  return { message: heading + withoutFrames(message), stack: message };
}
