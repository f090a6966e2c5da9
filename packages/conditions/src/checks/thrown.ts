import { escapeInvisible, show, truncate } from '@unflake/lib-text';

// eslint-disable-next-line no-control-regex -- Jest and Playwright colour their messages.
const COLOURS = /\u001b\[[\d;]*m/g;
const LONGEST = 4000;

/** What was thrown, line by line as it was written, and safe for a terminal. */
export function linesOfThrown(error: unknown): string[] {
  const { name, message } = Object(error) as Partial<Error>;
  if (typeof name !== 'string' || typeof message !== 'string') return [show(error)];
  const text = message === '' ? name : `${name}: ${message.replace(COLOURS, '')}`;
  return truncate(text, LONGEST).trimEnd().split(/\r?\n/).map(escapeInvisible);
}

/** What was thrown, as the single line that a timeline has room for. */
export function seenThrowing(error: unknown): string {
  const [first, ...rest] = linesOfThrown(error);
  return `threw ${truncate(first!, 300)}${rest.length > 0 ? ' …' : ''}`;
}
