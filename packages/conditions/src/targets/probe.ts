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

/** A look that no later look can improve on. The wait gives it the user's stack. */
export class LookFailure extends Error {
  override name = 'WaitFailedError';

  constructor(subject: string, cause: unknown) {
    super(`Cannot look at ${subject}: ${show(cause, 1000)}`);
    withCause(this, cause);
  }
}

/** "Could not tell" for a driver's passing error. Any other ends the wait. */
export function fromDriverError(session: Session, subject: string, error: unknown): CannotTell {
  const reason =
    error instanceof Interrupted ? 'the page script was interrupted' : session.whyTransient(error);
  if (reason === undefined) throw new LookFailure(subject, error);
  return cannotTell(reason, error);
}

/** "Could not tell" for the page's passing trouble. A selector that it rejects ends the wait. */
export function fromTrouble(elements: Elements, trouble: Trouble): CannotTell {
  if ('unknown' in trouble) return cannotTell(escapeInvisible(truncate(trouble.unknown, 200)));
  throw new LookFailure(elements.description, new Error(trouble.invalid));
}
