import { atCallSite, plural, type CallSite } from '@unflake/lib-text';
import { formatDuration } from '@unflake/lib-time';

const LINES_AT_EACH_END = 10;

export function ignore(): void {}

/** The message has one line for each of `lines`. Of a long list, the middle is left out. */
export function createError(
  name: string,
  lines: string[],
  site: CallSite = {},
  details?: object,
): Error {
  const extra = lines.length - 1 - 2 * LINES_AT_EACH_END;
  if (extra > 0) lines.splice(1 + LINES_AT_EACH_END, extra, `… ${extra} more`);
  return atCallSite(Object.assign(new Error(lines.join('\n  ')), { name }, details), site);
}

interface Timeout {
  name: string;
  timeout: number;
  site: CallSite | undefined;
  /** Those of any `retry` that was under way. They are usually why the time ran out. */
  failures: unknown[];
  hint?: string;
}

export function timeoutError({ name, timeout, site, failures, hint }: Timeout): Error {
  const sentences = [`${taskLabel(name)} timed out after ${formatDuration(timeout)}.`];
  if (hint) sentences.push(hint);
  if (failures.length === 0) return createError('TimeoutError', [sentences.join(' ')], site);
  sentences.push(`It was retrying, ${afterFailures(failures)}`);
  return createError('TimeoutError', [sentences.join(' ')], site, causedBy(failures));
}

export function afterFailures(failures: unknown[]): string {
  const last = oneLine(failures[failures.length - 1]);
  return `after ${plural(failures.length, 'failure')}, the last of them ${last}`;
}

export function causedBy(errors: unknown[]): object {
  return { cause: errors[errors.length - 1], errors };
}

export function outlivedBy(name: string, grace: number): string {
  return `${taskLabel(name)} has ended, but work that was given its signal is still running ${formatDuration(grace)} later.`;
}

export function taskLabel(name: string): string {
  return name ? `Task "${oneLine(name)}"` : 'A task';
}

/** Bounded, and safe for a terminal. */
export function oneLine(value: unknown): string {
  try {
    return String(value).slice(0, 300).replace(/\p{C}/gu, ' ');
  } catch {
    return 'an object';
  }
}
