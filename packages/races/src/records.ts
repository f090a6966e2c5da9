// What the command and the runner's processes say to each other, through the files of a run's folder.
import type { StackFrame, StepKind } from '@unflake/lib-steps';
import type { Lessons, Pending } from '@unflake/lib-tracker/protocol';

export const RUN_FOLDER = 'UNFLAKE_RACES_RUN';

export const TYPING: RegExp = /fill|type|press|keys|clear/i;

export type Runner = 'playwright' | 'protractor';

/** How the page is paced during one test. */
export interface Experiment {
  /**
   * `last`: its work is held back until the test waits for it. `reordered`: the same, but the
   * newest work is let go first, and work that typing came before ends right after it. `first`: it settles before each step.
   */
  page: 'plain' | 'last' | 'reordered' | 'first';
  /** The page settles before this step, and nothing is held back after that. */
  settleAt?: string;
}

export interface Plan {
  /** By the id of the test. Any other test runs plainly. */
  experiments: Record<string, Experiment>;
  /** For the tests whose title matches this pattern, when their ids are not known. */
  byTitle?: { pattern: string; experiment: Experiment };
  /** The pattern that picks the tests to run. All of them run without it. */
  pick?: string;
  lessons: Lessons;
}

export interface StepRecord {
  /** The same in each run: its line, and how many steps have come from that line. */
  id: string;
  kind: StepKind;
  name: string;
  target?: string;
  expected?: string;
  /** The test's own line, and the innermost line of the user's if that is in a helper. */
  place: Place;
  via?: Place;
  /** In milliseconds since the test's first step. */
  start: number;
  end: number;
  sleep?: number;
  /** The time limit of a wait that was too short for work that was held back. */
  missedTimeout?: number;
  /** What the page had pending at `lookedAt`: when the step came, or when a wait passed. */
  pending: Pending[];
  lookedAt: number;
  /** How long the step was kept waiting for the page. */
  waited?: number;
  /** A wait that had passed no longer held once the page had finished. */
  isUndone?: boolean;
}

export interface Place {
  file: string;
  line: number;
}

export interface TestResult {
  id: string;
  /** The titles of its suites, and its own. */
  titles: string[];
  /** What a runner can pick to run the tests that this one may depend on: its file, or its outermost suite. */
  group: string;
  project?: string;
  status: 'passed' | 'failed' | 'skipped';
  error?: { message: string; frames: StackFrame[] };
}

export interface TestLog {
  id: string;
  steps: StepRecord[];
  lessons: Lessons;
}

export type Entry =
  { started: Runner } | { refused: string } | { result: TestResult } | { log: TestLog };

export type Outcome = TestResult & { steps: StepRecord[] };

export const titleOf = ({ titles }: Pick<TestResult, 'titles'>): string => titles.join(' › ');

/** Whether a late answer could have overwritten what this step typed. */
export function typedBeforeAnswer({ kind, name, pending }: StepRecord): boolean {
  return kind === 'action' && TYPING.test(name) && pending.some((work) => work.kind === 'request');
}
