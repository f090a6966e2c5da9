import type { Body } from '../../registry.ts';

export interface FailedExpectation {
  message: string;
  stack?: string;
}

/** A spec or a suite, as reporters see it. */
export interface Result {
  id: string;
  fullName: string;
  status?: string;
  failedExpectations: FailedExpectation[];
}

export interface Env {
  addReporter(reporter: object): void;
  topSuite(): { id: string };
  beforeAll(body: Body): void;
  /** Jasmine 2. */
  randomTests?(): boolean;
  configuration?(): {
    random?: boolean;
    extraItStackFrames?: number;
    extraDescribeStackFrames?: number;
  };
  configure?(changes: object): void;
}

export interface Jasmine {
  version: string;
  getEnv(): Env;
}

/** Replaces one of Jasmine's global functions, or a method. */
export function wrap(owner: object, name: string, wrapper: (original: Body) => Body): void {
  const functions = owner as Record<string, Body | undefined>;
  const original = functions[name];
  if (original) functions[name] = Object.assign(wrapper(original), original);
}
