export interface TestError {
  message?: string;
  stack?: string;
  /** What was thrown, if it was no error. */
  value?: string;
}

/** Recent versions take a list, in which the number depends on the error. */
export type Retries = number | { count: number; condition?: RegExp }[];

export interface TestInfo {
  testId: string;
  workerIndex: number;
  /** The file's name, then the titles of the describes and of the test. */
  titlePath: string[];
  tags: string[];
  fn: unknown;
  status?: string;
  expectedStatus: string;
  errors: TestError[];
  annotations: { type: string; description?: string }[];
  retry: number;
  repeatEachIndex: number;
  project: { name: string; retries: number };
  /** `project.retries` has only the highest number of a list. */
  _projectInternal?: { retries?: Retries };
  /** Set after an error that Playwright never retries, such as a missing snapshot. */
  _hasNonRetriableError?: boolean;
  skip(condition: boolean, reason: string): void;
}

export interface Test {
  extend: (fixtures: object) => Test;
  use(fixtures: object): void;
  info(): TestInfo;
  describe: { configure: (options: { retries?: Retries }) => void };
}

export type Use<Value = void> = (value: Value) => Promise<void>;

/**
 * Makes a fixture run around each beforeAll and afterAll too. Playwright's own fixtures use this
 * value, which its manual leaves out. Without it, the hooks of skipped tests would run.
 */
export const AROUND_ALL_HOOKS = 'all-hooks-included';

export function currentTest(test: Test): TestInfo | undefined {
  try {
    return test.info();
  } catch {
    return undefined;
  }
}
