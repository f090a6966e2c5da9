import { inTurn } from '@unflake/lib-control-flow';
import { atCallSite, captureCallSite, type CallSite } from '@unflake/lib-text';

/** It has no `actual` or `expected`, so that no runner puts a diff in place of the message. */
export class AssertionError extends Error {
  override name = 'AssertionError';
}

/** We could not tell: the database did not answer, refused, or showed a stale view. */
export class DatabaseReadError extends Error {
  override name = 'DatabaseReadError';
}

/** Bad input that only the database's list of tables reveals. The user sees a TypeError. */
export class UsageError extends TypeError {}

export function causeOf(error: unknown): unknown {
  return (error as { cause?: unknown } | undefined)?.cause;
}

const placed = new WeakSet<Error>();

/**
 * Runs a public method's work, in its turn if Protractor's control flow is on. The stack of our own
 * errors then starts at the line that called `entry`.
 */
export function fromCallSite<T>(
  entry: (...args: never[]) => unknown,
  work: () => Promise<T>,
): Promise<T> {
  const site = captureCallSite(entry);
  return inTurn(() => placingErrors(site, work));
}

async function placingErrors<T>(site: CallSite, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const isOurs =
      error instanceof AssertionError ||
      error instanceof DatabaseReadError ||
      error instanceof UsageError;
    // An action may itself call us, and that error already has its line.
    if (isOurs && !placed.has(error)) placed.add(atCallSite(error, site));
    throw error;
  }
}
