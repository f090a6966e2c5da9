import { checkString } from '@unflake/lib-input';
import { atCallSite, captureCallSite, withCause, type CallSite } from '@unflake/lib-text';

/** Recognise it by `name`: the ESM and CommonJS builds each have their own class. */
export interface AssertionError extends Error {
  name: 'AssertionError';
  actual: unknown;
  expected: unknown;
  /** Each failure, when `expect.soft` reports several. */
  errors?: unknown[];
}

export interface Failure {
  message: string;
  actual?: unknown;
  expected?: unknown;
  cause?: unknown;
  errors?: unknown[];
}

const Failed = class AssertionError extends Error {};

export function assertionError(failure: Failure, site: CallSite): AssertionError {
  const { message, actual, expected, cause, errors } = failure;
  const error = withCause(new Failed(message), cause);
  // The message has the differences. A runner that printed or compared these values itself would
  // do so without bounds, and show placeholders that matched. Mocha and Vitest heed `showDiff`, and
  // Jest this `operator`.
  const hidden = { name: 'AssertionError', actual, expected, showDiff: false, operator: 'fail' };
  for (const [key, value] of Object.entries(errors ? { ...hidden, errors } : hidden)) {
    Object.defineProperty(error, key, { value, writable: true, configurable: true });
  }
  return atCallSite(error as AssertionError, site);
}

/** Fails the test here, with this reason. */
export function fail(reason: string): never {
  checkString('The reason of fail', reason);
  throw assertionError({ message: reason }, captureCallSite(fail));
}

/** "file:line:column" of a stack's first frame. */
export function lineOf(stack: string | undefined): string {
  const frame = /^ +at (?:.*? \((.*)\)|(.*))$/m.exec(stack ?? '');
  return frame?.[1] ?? frame?.[2] ?? 'an unknown line';
}
