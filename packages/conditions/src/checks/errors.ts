import { explainFailure, type Look, type Outcome } from '@unflake/lib-polling';
import { atCallSite, escapeInvisible, truncate, withCause, type CallSite } from '@unflake/lib-text';
import { formatDuration } from '@unflake/lib-time';
import { subjectsOf, type Check } from './check.ts';
import { diagnose } from './hints.ts';
import { linesOfThrown, seenThrowing } from './thrown.ts';

export interface Wait {
  check: Check<unknown>;
  site: CallSite;
  settings: {
    timeout: number;
    stableFor: number;
    message?: string;
    quotesLastError?: boolean;
    failIf?: Check<unknown>;
  };
}

/** A wait that ran out of time. `isCutShort` means that its action had not ended, or not begun. */
export type Miss = Outcome<unknown> & { held: false; notes: string[]; isCutShort: boolean };

/** Fills in the descriptions of targets that were still promises when their condition was made. */
function withLateNames(headline: string, { check, settings: { failIf } }: Wait): string {
  return [...subjectsOf(check), ...(failIf ? subjectsOf(failIf) : [])].reduce(
    (line, { placeholder, description }) =>
      placeholder ? line.replace(placeholder, () => description) : line,
    headline,
  );
}

function waitError(
  name: string,
  wait: Wait,
  [headline, ...rest]: string[],
  look?: Look<unknown>,
): Error {
  const lines = [withLateNames(headline!, wait), ...rest];
  const { message } = wait.settings;
  const lead = message === undefined ? [] : message.split('\n').map(escapeInvisible);
  const text = [...lead, ...lines].map((line) => truncate(line, 3000)).join('\n  ');
  const cause = look?.answer === 'yes' ? undefined : look?.cause;
  const error = withCause(new Error(truncate(text, 8000)), cause);
  error.name = name;
  return atCallSite(error, wait.site);
}

export async function timeoutError(wait: Wait, outcome: Miss): Promise<Error> {
  const { check, settings } = wait;
  const { history, unfinishedFor } = outcome;
  // An ordinary timeout sometimes interrupts the last look, which is no sign of a hang.
  const isHung = unfinishedFor !== undefined && unfinishedFor > settings.timeout / 2;
  const hints = isHung
    ? subjectsOf(check).flatMap(({ hangHint }) => hangHint ?? [])
    : await diagnose(check, history.lastMiss);
  // The source of an assertion would only say again what its error says.
  const isQuoted = settings.quotesLastError && history.lastMiss?.answer === 'unknown';
  const awaited = isQuoted ? 'the function to stop throwing' : truncate(check.description, 1500);
  const lines = [
    `Timed out after ${formatDuration(settings.timeout)} waiting for ${awaited}.`,
    ...(history.looks > 0 ? whatWasSeen(wait, history) : []),
    ...explainFailure(outcome, settings.stableFor),
    ...outcome.notes,
    ...new Set(hints),
  ];
  return waitError('WaitTimeoutError', wait, lines, history.lastMiss);
}

/**
 * The timeline of what was seen. An error that explains the failure, or has several lines, is quoted
 * below it.
 */
function whatWasSeen({ settings }: Wait, history: Outcome<unknown>['history']): string[] {
  const timeline = `Saw ${history.timeline()}`;
  const miss = history.lastMiss;
  if (miss?.answer !== 'unknown' || miss.seen !== seenThrowing(miss.cause))
    return [unchanged(history) ?? timeline];
  const [first, ...rest] = linesOfThrown(miss.cause);
  if (!settings.quotesLastError && rest.length === 0) return [timeline];
  const quoted = [`The last look that failed threw ${first}`, ...rest.map((line) => `  ${line}`)];
  if (timeline.endsWith(`: ${miss.seen}`) && !timeline.includes(' → ')) return quoted;
  return [timeline.split(miss.seen).join('threw the error below'), ...quoted];
}

/** The one state that every look saw, if so. */
function unchanged(history: Outcome<unknown>['history']): string | undefined {
  const { seen } = history.last!;
  if (history.timeline() !== `${formatDuration(0)}: ${seen}`) return undefined;
  if (seen.startsWith('could not tell')) return `It ${seen}.`;
  return /^([a-z]+,? |<)/i.test(seen) ? `It stayed the same: ${seen}.` : `It stayed at ${seen}.`;
}

/** For a wait that ended before its time, because it saw what must not happen. */
export function failedError(wait: Wait, headline: string, look: Look<unknown>): Error {
  return waitError('WaitFailedError', wait, [headline, `Saw ${look.seen}`], look);
}
