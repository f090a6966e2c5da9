import { wrap, type FailedExpectation, type Jasmine, type Result } from './api.ts';
import type { Tracker } from './tracker.ts';
import type { Version } from './version.ts';

interface Node {
  id: string;
  children?: Node[];
  markedPending?: boolean;
  result: Result;
  pend(reason: string): void;
  onException(error: unknown): void;
}

interface Insides {
  Spec: { prototype: object; isPendingSpecException(error: unknown): boolean };
  Suite: { prototype: object };
}

interface Expectation {
  matcherName?: string;
  message?: string;
  error?: unknown;
}

/** Hears of errors from Jasmine itself, so those from Protractor's control flow count too. */
export function jasmine2(jasmine: Jasmine, tracker: Tracker): Version {
  const { Spec, Suite } = jasmine as unknown as Insides;
  const specs = new Map<string, Node>();
  const skipped = new Set<string>();
  const shown = new Set<string>();
  const key = ({ message, stack }: FailedExpectation): string => `${message}\n${stack}`;

  function listen(owner: object, method: string, listener: (...args: never[]) => void): void {
    wrap(owner, method, (original) => {
      return function (...args) {
        // A suite hands its errors down to its children, and a finished spec may fail late.
        if ((this as Node).id === (tracker.spec ?? tracker.suite)?.id)
          listener(...(args as never[]));
        return original.apply(this, args);
      };
    });
  }
  function onExpectation(passed: boolean, { matcherName, message, error }: Expectation): void {
    if (!passed) tracker.sawError((!matcherName && error) || new Error(message));
  }
  listen(Spec.prototype, 'addExpectationResult', onExpectation);
  listen(Suite.prototype, 'addExpectationResult', onExpectation);
  listen(Suite.prototype, 'onException', (error: unknown) => {
    if (!Spec.isPendingSpecException(error)) tracker.sawError(error);
  });

  function index(node: Node): void {
    if (node.children) node.children.forEach(index);
    else specs.set(node.id, node);
  }

  return {
    runStarted() {
      index(jasmine.getEnv().topSuite() as Node);
      jasmine.getEnv().addReporter({
        specDone({ status, failedExpectations }: Result) {
          if (status === 'failed') failedExpectations.forEach((failure) => shown.add(key(failure)));
        },
      });
    },
    skip(id, reason) {
      const spec = specs.get(id)!;
      const [tearDownError] = tracker.tearDownErrors();
      if (tearDownError && !spec.markedPending) return spec.onException(tearDownError);
      // A failed beforeAll is copied to every spec under it, and pending hides a failure. So the
      // first spec stays failed, though none of its functions run.
      const failures = spec.result.failedExpectations;
      if (spec.markedPending || failures.some((failure) => !shown.has(key(failure)))) return;
      failures.length = 0;
      spec.pend(reason);
      skipped.add(id);
    },
    wasSkipped: ({ id, status }) => status === 'pending' && skipped.has(id),
    call: (_step, body, self, args) => body.apply(self, args),
  };
}
