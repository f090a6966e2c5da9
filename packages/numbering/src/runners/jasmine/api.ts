import type { Problem } from '../../core/error-text.ts';

/** A suite or a spec. The members after `children` are for Jasmine 2 alone. */
export interface JasmineNode {
  id: string;
  description: string;
  children?: JasmineNode[];
  markedPending?: boolean;
  disabled?: boolean;
  disable?: () => void;
}

export type SpecFilter = (spec: JasmineNode) => boolean;

export type Declare = (...args: unknown[]) => JasmineNode;

export interface JasmineEnv extends Record<'fit' | 'fdescribe' | 'xit' | 'xdescribe', Declare> {
  topSuite: () => JasmineNode;
  execute: (...args: unknown[]) => unknown;
  beforeAll: (hook: () => void) => void;
  addReporter: (reporter: object) => void;
  specFilter?: SpecFilter;
  configuration?: () => { specFilter: SpecFilter };
  configure?: (changes: { specFilter: SpecFilter }) => void;
}

export interface StartEvent {
  totalSpecsDefined?: number;
  numExcludedSpecs?: number;
}

export interface DoneEvent {
  id?: string;
  status?: string;
  duration?: number | null;
  pendingReason?: string;
  notApplicableReason?: string;
  incompleteReason?: string;
  order?: { random?: boolean; seed?: string | number };
  failedExpectations?: readonly Problem[];
}

export interface Jasmine {
  env: JasmineEnv;
  version: string | undefined;
  major: number;
}

export const NOT_IN_PARALLEL =
  "Tests cannot be numbered in Jasmine's parallel mode, where no process sees all of them. Run without --parallel.";

export function findJasmine(): Jasmine | undefined {
  const { jasmine } = globalThis as { jasmine?: { version?: string; getEnv?: () => JasmineEnv } };
  const { version } = jasmine ?? {};
  return jasmine?.getEnv && { env: jasmine.getEnv(), version, major: parseInt(version ?? '') };
}

export function isParallel({ env }: Jasmine): boolean {
  try {
    env.topSuite();
    return false;
  } catch {
    return true;
  }
}
