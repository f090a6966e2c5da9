import type { Session } from '@unflake/lib-drivers';
import { escapeInvisible, show, truncate, withCause } from '@unflake/lib-text';
import type { Aspect, Trouble } from '../page/protocol.ts';
import type { Elements } from './elements.ts';
import { Interrupted } from './page-call.ts';

/** One thing to read about one target. */
export interface Probe {
  elements: Elements;
  aspect: Aspect;
}

export interface CannotTell {
  answer: 'unknown';
  seen: string;
  cause?: unknown;
}

export function cannotTell(reason: string, cause?: unknown): CannotTell {
  return { answer: 'unknown', seen: `could not tell (${reason})`, cause };
}

/** A failure that polling again cannot mend. The wait replaces its stack with the user's. */
export class LookFailure extends Error {
  override name = 'WaitFailedError';

  constructor(subject: string, cause: unknown) {
    super(`Cannot look at ${subject}: ${show(cause, 1000)}`);
    withCause(this, cause);
  }
}

/** Turns a driver's transient error into "could not tell". Any other error ends the wait. */
export function fromDriverError(session: Session, subject: string, error: unknown): CannotTell {
  const reason =
    error instanceof Interrupted ? 'the page script was interrupted' : session.whyTransient(error);
  if (reason === undefined) throw new LookFailure(subject, error);
  return cannotTell(reason, error);
}

/** Turns a transient problem in the page into "could not tell". An invalid selector ends the wait. */
export function fromTrouble(elements: Elements, trouble: Trouble): CannotTell {
  if ('unknown' in trouble) return cannotTell(escapeInvisible(truncate(trouble.unknown, 200)));
  throw new LookFailure(elements.description, new Error(trouble.invalid));
}
