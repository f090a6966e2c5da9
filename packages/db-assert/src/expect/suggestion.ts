import { now, sleep, throwIfAborted } from '@unflake/lib-time';
import type { ExpectedChanges } from '../data.ts';
import { tablesWithMore, type TableDiff } from '../diff/table-diff.ts';
import { DatabaseReadError } from '../errors.ts';
import type { Settings } from '../options.ts';
import { suggestExpectation } from '../suggest/expectation.ts';
import type { Recording } from '../watch/recording.ts';
import { readOnce } from './wait.ts';

/** The end of a failure's message: an expectation of what really happened, ready to paste. */
export async function suggestion(
  recording: Recording,
  seen: TableDiff[],
  expected: ExpectedChanges,
  settings: Settings,
): Promise<string | undefined> {
  const alreadyIgnored = new Map(
    Object.entries(expected).flatMap(([label, { ignore }]) => (ignore ? [[label, ignore]] : [])),
  );
  try {
    const diffs = await onceQuiet(recording, seen, settings);
    const factsOf = await readOnce((signal) => recording.tableFacts(signal), settings);
    const code = diffs.length > 0 && suggestExpectation(diffs, factsOf, alreadyIgnored);
    return code ? `If these changes are right, expect them with:\n\n${code}` : undefined;
  } catch (error) {
    throwIfAborted(settings.signal);
    // The suggestion only adds to the message, so a failure to read must not replace the real one.
    if (error instanceof DatabaseReadError) return undefined;
    throw error;
  }
}

const LONGEST_QUIET = 1000;

/** A check can fail at the first of an action's writes, and the suggestion needs all of them. */
async function onceQuiet(
  recording: Recording,
  seen: TableDiff[],
  settings: Settings,
): Promise<TableDiff[]> {
  const { stableFor, timeout, interval, signal } = settings;
  const deadline = now() + timeout;
  let diffs = seen;
  let quietSince = now();
  for (;;) {
    const left = Math.min(quietSince + Math.min(stableFor, LONGEST_QUIET), deadline) - now();
    if (left <= 0) return diffs;
    await sleep(Math.min(interval, left), signal);
    const latest = await readOnce((each) => recording.diffs(each), settings);
    if (tablesWithMore(latest, diffs).length > 0) quietSince = now();
    diffs = latest;
  }
}
