export interface Suite {
  parent?: Suite;
  tests: Runnable[];
  suites: Suite[];
  eachTest(visit: (test: Runnable) => void): void;
}

/** A test or a hook. */
export interface Runnable {
  type: string;
  title: string;
  fn?: unknown;
  parent?: Suite;
  state?: string;
  pending: boolean;
  fullTitle(): string;
  isPending(): boolean;
  currentRetry(): number;
}

type RunHooks = (name: string, next: () => void) => void;

export interface Runner {
  suite: Suite;
  test?: Runnable;
  currentRunnable?: Runnable;
  forbidPending?: boolean;
  /** Runs one suite's hooks of a kind. */
  hook: RunHooks;
  /** Runs a test's beforeEach hooks. */
  hookDown: RunHooks;
  /** Runs a test's afterEach hooks. */
  hookUp: RunHooks;
  grepTotal(suite: Pick<Suite, 'eachTest'>): number;
  on(event: string, listener: (...args: never[]) => void): void;
  emit(event: string, subject: Suite | Runnable): void;
}

export interface Mocha {
  options: { parallel?: boolean };
  version?: string;
  isWorker?: boolean;
  /** A worker's result is its list of events. Elsewhere it is the number of failures. */
  run: (this: Mocha, done?: (result: unknown) => void) => Runner;
}

export interface MochaClass {
  prototype: Mocha;
  Suite: { prototype: { beforeAll: (this: Suite) => unknown } };
}
