import type { Problem } from '../../core/error-text.ts';

export interface MochaRunnable {
  type?: string;
  title: string;
  parent?: MochaSuite;
  file?: string;
  duration?: number;
  isPending: () => boolean;
  currentRetry: () => number;
  retriedTest?: () => MochaRunnable | undefined;
}

export interface MochaSuite {
  title: string;
  parent?: MochaSuite;
  tests: MochaRunnable[];
  suites: MochaSuite[];
}

export type MochaNode = MochaRunnable | MochaSuite;

export interface MochaError extends Problem {
  actual?: unknown;
  expected?: unknown;
  showDiff?: boolean;
  generatedMessage?: boolean;
}

export interface MochaRunner {
  suite: MochaSuite;
  failures: number;
  _grep: RegExp;
  _defaultGrep?: RegExp;
  _invert?: boolean;
  on: (event: string, listener: (test: MochaRunnable, error: MochaError) => void) => void;
  grepTotal: (suite: { eachTest: (visit: (test: MochaRunnable) => void) => void }) => number;
  isParallelMode?: () => boolean;
}

type Add = (this: MochaSuite, child: MochaNode) => unknown;

export interface MochaModule {
  prototype: { version?: string };
  Suite: (new () => object) & { prototype: Record<'addTest' | 'addSuite', Add> };
  utils: { stringify: (value: unknown) => string };
  reporters: {
    Base: {
      new (runner: MochaRunner, options: object): object;
      generateDiff: (actual: string, expected: string) => string;
    };
  };
}

/** Tells which tests pass `--grep`. Asking Mocha is slow, so we first check that there is a filter. */
export function grepOf(runner: MochaRunner): (test: MochaRunnable) => boolean {
  if (runner._grep === runner._defaultGrep && !runner._invert) return () => true;
  return (test) => runner.grepTotal({ eachTest: (visit) => visit(test) }) > 0;
}

export const NOT_IN_PARALLEL =
  "Tests cannot be numbered in Mocha's parallel mode, where no process sees all of them. Run without --parallel.";
