import { atCallSite, type CallSite } from '@unflake/lib-text';
import { formatDuration } from '@unflake/lib-time';

export function ignore(): void {}

/** The message has one line for each of `lines`. Of more than 21, the middle is left out. */
export function createError(
  name: string,
  lines: string[],
  site: CallSite = {},
  details?: object,
): Error {
  const extra = lines.length - 21;
  if (extra > 0) lines.splice(11, extra, `… ${extra} more`);
  return atCallSite(Object.assign(new Error(lines.join('\n  ')), { name }, details), site);
}

export function timeoutError(name: string, ms: number, site?: CallSite, hint = ''): Error {
  return createError(
    'TimeoutError',
    [`${taskLabel(name)} timed out after ${formatDuration(ms)}.${hint}`],
    site,
  );
}

export function taskLabel(name: string): string {
  return name ? `Task "${oneLine(name)}"` : 'A task';
}

/** Bounded, and safe for a terminal. lib-text's helpers would take a tenth of the size budget. */
export function oneLine(value: unknown): string {
  try {
    return String(value).slice(0, 300).replace(/\p{C}/gu, ' ');
  } catch {
    return 'an object';
  }
}
