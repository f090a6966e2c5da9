import { atCallSite, quote, type CallSite } from '@unflake/lib-text';
import { formatDuration } from '@unflake/lib-time';

const MOST_LINES = 20;

export function ignore(): void {}

export function createError(
  name: string,
  message: string,
  site: CallSite = {},
  details?: object,
): Error {
  return atCallSite(Object.assign(new Error(message), { name }, details), site);
}

export function timeoutError(subject: string, ms: number, site?: CallSite, hint = ''): Error {
  return createError(
    'TimeoutError',
    `${subject} timed out after ${formatDuration(ms)}.${hint}`,
    site,
  );
}

/** `Task "save"`, or `A task` when it has no name. */
export function taskLabel(name: string | undefined): string {
  return name ? `Task ${quote(name)}` : 'A task';
}

/** Whatever was thrown, on one bounded line. */
export function describe(thrown: unknown): string {
  try {
    const text = String(thrown);
    return quote(text === '[object Object]' ? JSON.stringify(thrown) : text, 300);
  } catch {
    return 'an object';
  }
}

/** One indented line for each item. The middle of a long list is left out. */
export function list(lines: string[]): string {
  const extra = lines.length - MOST_LINES;
  if (extra > 0) lines.splice(MOST_LINES / 2, extra, `… ${extra} more`);
  return lines.map((line) => `\n  ${line}`).join('');
}
