export interface Pickle {
  id: string;
  name: string;
  /** With those that it inherits, outermost first. */
  tags: readonly { name: string; astNodeId: string }[];
}

export interface StepResult {
  status: string;
  message?: string;
  exception?: { type: string; message?: string; stackTrace?: string };
}

export interface HookArgument {
  pickle: Pickle;
  gherkinDocument: { feature?: { name: string } };
  /** The worst result so far. */
  result?: StepResult;
  willBeRetried?: boolean;
  /** From Cucumber 12 on. */
  error?: unknown;
}

export interface World {
  log?: (text: string) => unknown;
}

type Hook = (
  options: { name: string },
  body: (this: World, about: HookArgument) => unknown,
) => void;

export interface Cucumber {
  version?: string;
  Before: Hook;
  After: Hook;
}
