import type { Problem } from '../../core/error-text.ts';

export interface VitestTest {
  type: 'test';
  id: string;
  name: string;
  module: VitestModule;
  parent: VitestSuite | VitestModule;
  options: { mode: string };
  result: () => { state: string; note?: string; errors?: readonly VitestError[] };
  diagnostic: () => { duration: number; retryCount: number } | undefined;
}

export interface VitestSuite {
  type: 'suite';
  module: VitestModule;
  parent: VitestSuite | VitestModule;
  id: string;
  name: string;
  children: Iterable<VitestTest | VitestSuite>;
  errors: () => VitestError[];
  state: () => string;
  /** From Vitest 3.1 on. */
  meta?: () => object;
}

export interface VitestModule extends Pick<
  VitestSuite,
  'id' | 'children' | 'errors' | 'state' | 'meta'
> {
  moduleId: string;
  project: { name: string };
}

export interface VitestError extends Problem {
  /** The stack, with source maps applied. */
  stacks?: { file: string; line: number; column: number }[];
}

export interface ConsoleLog {
  type: 'stdout' | 'stderr';
  content: string;
  taskId?: string;
}

export interface Vitest {
  version?: string;
  config: {
    silent?: boolean | string;
    related?: string[];
    onConsoleLog?: (content: string, type: string, task: unknown) => unknown;
  };
  /** The file filters of the command line. */
  filenamePattern?: string[];
  logger: { printNoTestFound: (filters?: string[]) => void };
  state: { idMap: Map<string, object>; getReportedEntity: (task: object) => unknown };
  globTestSpecifications: () => Promise<{ moduleId: string }[]>;
  provide: (key: string, value: unknown) => void;
}
