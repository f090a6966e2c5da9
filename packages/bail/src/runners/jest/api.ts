// What jest-circus hands to an environment's `handleTestEvent`.

export interface Block {
  type: 'describeBlock';
  name: string;
  mode?: string;
  parent?: Block;
  children: (Block | Test)[];
  hooks: Hook[];
}

export interface Test {
  type: 'test';
  name: string;
  mode?: string;
  parent: Block;
  fn: unknown;
  invocations: number;
  /** Each is what was thrown, or a pair of that and an error that points at the declaration. */
  errors: unknown[];
}

export interface Hook {
  type: string;
  parent: Block;
  fn: unknown;
}

export type Event =
  | { name: 'setup' | 'run_start' | 'run_finish' }
  | { name: 'run_describe_start' | 'describe_retry'; describeBlock: Block }
  | { name: 'test_start' | 'test_fn_start' | 'test_done'; test: Test }
  | { name: 'hook_start' | 'hook_success'; hook: Hook }
  | { name: 'hook_failure'; hook: Hook; test?: Test; error: unknown };

export interface State {
  currentDescribeBlock: Block;
  hasStarted: boolean;
  hasFocusedTests: boolean;
  testNamePattern?: RegExp | null;
  /** The blocks that are retried as a whole. */
  describeRetryOptions?: { has(block: Block): boolean };
}

export interface Environment {
  global: object;
  handleTestEvent?: (event: Event, state: State) => unknown;
}

/** Where `jest.retryTimes` keeps its number. No event says whether an attempt is the last. */
export function retryTimes({ global }: Environment): number {
  return Number(Reflect.get(global, Symbol.for('RETRY_TIMES'))) || 0;
}
