import type { Stream } from '../../core/terminal.ts';

// The parts of the Cucumber Messages that we read.

interface Located {
  id: string;
  location: { line: number };
}

interface Tagged {
  name: string;
  tags: readonly { name: string }[];
}

interface Step extends Located {
  keyword: string;
}

export interface Scenario extends Located, Tagged {
  steps: readonly Step[];
  examples: readonly (Tagged & { tableBody: readonly Row[] })[];
}

export interface Row extends Located {
  cells: readonly { value: string }[];
}

/** A feature or a rule. */
export interface Container extends Tagged {
  children: readonly {
    rule?: Container;
    scenario?: Scenario;
    background?: { steps: readonly Step[] };
  }[];
}

export interface GherkinDocument {
  uri: string;
  feature?: Container;
}

export interface PickleStep {
  id: string;
  text: string;
  type?: string;
  astNodeIds: readonly string[];
}

export interface Pickle {
  id: string;
  name: string;
  uri: string;
  /** The scenario's id, and then the example row's. */
  astNodeIds: readonly string[];
  steps: readonly PickleStep[];
}

export interface TestCase {
  id: string;
  pickleId: string;
  testSteps: readonly { id: string; pickleStepId?: string }[];
}

export interface StepResult {
  status: string;
  /** With the diff and the stack. */
  message?: string;
  duration: { seconds: number; nanos: number };
}

export interface Envelope {
  gherkinDocument?: GherkinDocument;
  pickle?: Pickle;
  testRunStarted?: object;
  testCase?: TestCase;
  testCaseStarted?: { id: string; testCaseId: string; attempt: number };
  attachment?: { testCaseStartedId?: string; testStepId?: string; body: string; mediaType: string };
  testStepFinished?: { testCaseStartedId: string; testStepId: string; testStepResult: StepResult };
  testCaseFinished?: { testCaseStartedId: string; willBeRetried: boolean };
  testRunHookFinished?: { result: StepResult };
  testRunFinished?: { success: boolean };
}

export interface SnippetBuilder {
  build(step: { keywordType: string; pickleStep: PickleStep }): string;
}

export interface FormatterOptions {
  cwd: string;
  stream: Stream;
  eventBroadcaster: { on(event: 'envelope', listener: (envelope: Envelope) => void): void };
  parsedArgvOptions: { numbering?: object };
  snippetBuilder: SnippetBuilder;
  cleanup(): Promise<unknown>;
}
