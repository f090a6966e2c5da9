import type { EachTab, Tracking } from '@unflake/lib-drivers/tracking';

export type StepKind =
  /** Input to the page. */
  | 'action'
  | 'navigation'
  /** A look that happens once. */
  | 'read'
  /** The user's own script, which may be a read or an action. */
  | 'script'
  /** A wait that keeps trying until something is absent. */
  | 'absence'
  /** Any other wait that keeps trying. */
  | 'wait'
  | 'sleep';

/** A document that steps go to. What is done through it is no step. */
export interface StepPage {
  tracking: Tracking & { eachTab?(): EachTab | undefined };
  /** The expression may give a promise. */
  evaluate(expression: string): Promise<unknown>;
  /** Set where a script would dismiss a dialog that is open. */
  hasDialog?(): Promise<boolean>;
  /** Whether the test answers some of its requests itself. */
  hasRoutes?(): boolean;
}

/** One call of a test to its driver. */
export interface Step {
  kind: StepKind;
  /** The driver's name for it, such as `click` or `toBeHidden`. */
  name: string;
  /** The selector or locator, where it is known. */
  target?: string;
  /** What an action types. */
  keys?: string;
  /** It goes on with the gesture of the step before it, so the page must not be waited for between them. */
  continuesGesture?: boolean;
  /** What a matcher expects, where it is text. */
  expected?: string;
  page: StepPage;
  /** Frames of other origins that the step may go into. */
  frames?: StepPage[];
  /** A sleep's length. */
  ms?: number;
  /** The time limit of a wait for what the page shows, where it is known. Zero is no limit. */
  timeout?: number;
  /** Where the test made the call, if a listener wants that. */
  stack?: string;
  /** Whether the step could go ahead now, for one that waits for its element by itself. */
  isReady?(): Promise<boolean>;
  /** Whether a wait holds now, for one that can be asked again. Over WebDriver it is set once the wait has passed. */
  holdsStill?(timeout?: number): Promise<boolean>;
  /** It is set for a wait that reports its failure in its result, and does not throw. */
  isFailure?(result: unknown): boolean;
  /** It is set for a wait whose looks we see. A listener may put a function here, to hear of each that fails. */
  onMiss?: () => unknown;
  /**
   * Over WebDriver, it is set for a step on an element that the same call has just found. It searches
   * again and repeats the step, and gives nothing if the search now finds more or fewer elements.
   */
  repeatAfresh?: () => Promise<{ result: unknown } | undefined>;
  /** It is one look of a wait that the runner repeats. */
  isPolled?: boolean;
  /** It waits for the network, and not for what the page shows. */
  isForNetwork?: boolean;
  /** It is the end of the page, or of the browser. */
  isLast?: boolean;
  /** A listener sets it if it had nothing to wait for. A check that has just passed is then not made again. */
  wasIdle?: boolean;
}

export interface StepListener {
  /** Runs before the scripts of every document. */
  script: string;
  wantsStacks?: boolean;
  /** For a wait it must call `run` before its first `await`, since the event may be on its way. */
  around<T>(step: Step, run: () => Promise<T>): Promise<T>;
  /** Called once for each browser or context, after the script is in place. */
  prepare?(tracking: StepPage['tracking']): Promise<void>;
}
