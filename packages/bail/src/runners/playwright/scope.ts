import type { StopOnFailureOptions } from '../../core/groups.ts';
import type { Retries, Test, Use } from './api.ts';

export interface Group extends StopOnFailureOptions {
  /** The same in every worker. */
  id: string;
  /** The user's frames that led to `stopOnFailure`, among them the line of the describe. */
  stack: string;
}

/** The settings that a test inherits from its describes, through the fixture `unflakeScope`. */
export interface Scope {
  groups: Group[];
  retries?: Retries;
}

const callsByStack = new Map<string, number>();

export function declareGroup(test: Test, options: StopOnFailureOptions): void {
  const stack = usersStack();
  // Describes that a loop declares have the same stack.
  const call = (callsByStack.get(stack) ?? 0) + 1;
  callsByStack.set(stack, call);
  const group = { ...options, id: `${call} ${stack}`, stack };
  narrow(test, (scope) => ({ ...scope, groups: [...scope.groups, group] }));
}

/** A fixture is not told of a describe's own retries, so this records each call of `configure`. */
export function noteRetries(test: Test): Test {
  const { extend, describe } = test;
  const { configure } = describe;
  test.extend = (fixtures) => noteRetries(extend(fixtures));
  describe.configure = (options) => {
    configure(options);
    const { retries } = options;
    if (retries !== undefined) narrow(test, (scope) => ({ ...scope, retries }));
  };
  return test;
}

function narrow(test: Test, change: (scope: Scope) => Scope): void {
  test.use({
    unflakeScope: ({ unflakeScope }: { unflakeScope: Scope }, use: Use<Scope>) =>
      use(change(unflakeScope)),
  });
}

function usersStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Infinity;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  const frames = stack.split('\n').slice(1);
  const isPlaywrights = (frame: string): boolean =>
    /[\\/]playwright(-core)?[\\/]lib[\\/]|[( ]node:/.test(frame);
  return frames.filter((frame) => !isPlaywrights(frame)).join('\n');
}
