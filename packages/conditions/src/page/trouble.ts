import type { Trouble } from './protocol.ts';

/** Thrown when the page is in no state to answer. */
export class CannotTell extends Error {}

export function toTrouble(error: unknown): Trouble {
  if (error instanceof CannotTell) return { unknown: error.message };
  return { invalid: (error as Partial<Error> | null)?.message ?? String(error) };
}

export function requireParsed(doc: Document): void {
  // A half-parsed page lacks elements that it is about to have.
  if (doc.readyState === 'loading') throw new CannotTell('the page is still loading');
}
