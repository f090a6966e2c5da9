import type { Problem } from '../../core/error-text.ts';

export interface VitestTest {
  type: 'test';
  id: string;
  name: string;
  module: VitestModule;
  options: { mode: string };
  result: () => { state: string; note?: string; errors?: readonly VitestError[] };
  diagnostic: () => { duration: number; retryCount: number } | undefined;
}

export interface VitestSuite {
  type: 'suite';
  module: VitestModule;
  id: string;
  name: string;
  children: Iterable<VitestTest | VitestSuite>;
  errors: () => VitestError[];
}

export interface VitestModule extends Pick<VitestSuite, 'id' | 'children' | 'errors'> {
  moduleId: string;
  project: { name: string };
}

export interface VitestError extends Problem {
  /** The stack, with source maps applied. */
  stacks?: { file: string; line: number; column: number }[];
}

export interface Vitest {
  config: { silent?: boolean | string };
  globTestSpecifications: () => Promise<{ moduleId: string }[]>;
  provide: (key: string, value: unknown) => void;
}
