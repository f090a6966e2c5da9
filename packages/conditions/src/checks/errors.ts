import { explainFailure, type Look, type Outcome } from '@unflake/lib-polling';
import { atCallSite, escapeInvisible, truncate, type CallSite } from '@unflake/lib-text';
import { formatDuration } from '@unflake/lib-time';
import type { Check } from './check.ts';

export interface Wait {
  check: Check<unknown>;
  site: CallSite;
  settings: { timeout: number; stableFor: number; message?: string };
}

function waitError(name: string, wait: Wait, lines: string[], look?: Look<unknown>): Error {
  const { message } = wait.settings;
  const lead = message === undefined ? [] : message.split('\n').map(escapeInvisible);
  const text = [...lead, ...lines].map((line) => truncate(line, 3000)).join('\n  ');
  const cause = look?.answer === 'yes' ? undefined : look?.cause;
  const error = new Error(truncate(text, 8000), cause === undefined ? undefined : { cause });
  error.name = name;
  return atCallSite(error, wait.site);
}

export function timeoutError(wait: Wait, outcome: Outcome<unknown> & { held: false }): Error {
  const { check, settings } = wait;
  const { history, unfinishedFor } = outcome;
  // The last look of a plain timeout is cut short now and then, which is no sign of a hang.
  const isHung = unfinishedFor !== undefined && unfinishedFor > settings.timeout / 2;
  const hints = isHung
    ? check.probes.flatMap(({ elements }) => elements.finder?.hangHint ?? [])
    : [];
  const lines = [
    `Timed out after ${formatDuration(settings.timeout)} waiting for ${truncate(check.description, 1500)}.`,
    ...(history.looks > 0 ? [`Saw ${history.timeline()}`] : []),
    ...explainFailure(outcome, settings.stableFor),
    ...new Set(hints),
  ];
  return waitError('WaitTimeoutError', wait, lines, history.lastMiss);
}

/** For a wait that ended before its time, because it saw what must not happen. */
export function failedError(wait: Wait, headline: string, look: Look<unknown>): Error {
  return waitError('WaitFailedError', wait, [headline, `Saw ${look.seen}`], look);
}
