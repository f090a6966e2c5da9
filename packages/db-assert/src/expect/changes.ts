import { formatDuration, now } from '@unflake/lib-time';
import type { Changes, ExpectedChanges } from '../data.ts';
import { toChanges, type TableDiff } from '../diff/table-diff.ts';
import { AssertionError, UsageError } from '../errors.ts';
import { compareChanges, hasUnexpected, type TableMismatch } from '../match/changes.ts';
import type { Settings } from '../options.ts';
import { describeExcess, describeMismatches } from '../report/changes.ts';
import { wrap } from '../report/grid.ts';
import { isPartitionMove } from '../watch/family.ts';
import type { Source } from '../watch/reader.ts';
import { Recording } from '../watch/recording.ts';
import { WatchList } from '../watch/watch-list.ts';
import { suggestion } from './suggestion.ts';
import { act, comparisonClock, keepWatching, readOnce, waitUntilStable } from './wait.ts';

export async function record(
  source: Source,
  watchList: WatchList,
  settings: Settings,
): Promise<Recording> {
  const recording = new Recording(source, watchList);
  try {
    await readOnce((signal) => recording.start(signal), settings);
    return recording;
  } catch (error) {
    recording.release();
    throw error;
  }
}

export async function changesDuring(
  source: Source,
  action: () => unknown,
  settings: Settings,
): Promise<Changes> {
  const recording = await record(source, new WatchList(settings.selection), settings);
  try {
    await act(action, settings);
    return await readOnce((signal) => recording.changes(signal), settings);
  } finally {
    recording.release();
  }
}

export function expectChanges(
  source: Source,
  action: () => unknown,
  expected: ExpectedChanges,
  settings: Settings,
): Promise<Changes> {
  const watchList = new WatchList(settings.selection, expected);
  return expectAfter(
    source,
    watchList,
    action,
    (diffs, checkTime) => compareChanges(expected, diffs, checkTime),
    settings,
    (recording, diffs, isEarly) =>
      suggestion(recording, diffs, expected, isEarly ? settings : { ...settings, stableFor: 0 }),
  );
}

export async function expectNoChanges(
  source: Source,
  action: () => unknown,
  settings: Settings,
): Promise<void> {
  const compare = (diffs: TableDiff[]): TableMismatch[] => compareChanges({}, diffs);
  await expectAfter(source, new WatchList(settings.selection), action, compare, settings);
}

export function expectCountChange(
  source: Source,
  table: string,
  change: number,
  action: () => unknown,
  settings: Settings,
): Promise<Changes> {
  const expected = { [table]: { inserted: Math.max(change, 0), deleted: Math.max(-change, 0) } };
  const selection = { ...settings.selection, tables: [table] };
  const watchList = new WatchList(selection, expected, 'the first argument');
  const compare = (diffs: TableDiff[]): TableMismatch[] =>
    compareChanges(expected, diffs.map(rowCountsOnly));
  return expectAfter(source, watchList, action, compare, settings);
}

/** Updates do not change a count, and a partition that comes or goes changes it by its rows alone. */
function rowCountsOnly(diff: TableDiff): TableDiff {
  const isOnlyMoved = diff.schema === 'altered' && diff.alterations.every(isPartitionMove);
  return { ...diff, updated: [], schema: isOnlyMoved ? undefined : diff.schema };
}

/** @param isEarly the check failed before its timeout, so more writes may be on their way */
type Suggest = (
  recording: Recording,
  diffs: TableDiff[],
  isEarly: boolean,
) => Promise<string | undefined>;

async function expectAfter(
  source: Source,
  watchList: WatchList,
  action: () => unknown,
  compare: (diffs: TableDiff[], checkTime?: () => void) => TableMismatch[],
  settings: Settings,
  suggest?: Suggest,
): Promise<Changes> {
  const recording = await record(source, watchList, settings);
  try {
    const expectsNothing = compare([]).length === 0;
    if (expectsNothing && recording.watchesNothing) {
      throw new UsageError('There is no table to watch. Is this the right database?');
    }
    await act(action, settings);
    const deadline = now() + settings.timeout + settings.stableFor;
    const { seen, failure } = await (expectsNothing ? keepWatching : waitUntilStable)(
      async (signal) => {
        const diffs = await recording.diffs(signal);
        return { diffs, mismatches: compare(diffs, comparisonClock(deadline)) };
      },
      ({ mismatches }) => mismatches.length === 0,
      settings,
    );
    recording.checkSettledNames(seen.diffs);
    if (!failure) return toChanges(seen.diffs);

    let headline = `The database did not change as expected within ${formatDuration(settings.timeout)}.`;
    if (expectsNothing) headline = 'Expected no changes, but the database changed.';
    else if (failure.heldFor !== undefined) {
      headline = `The database changed as expected, but changed again within ${formatDuration(failure.heldFor)}.`;
    } else if (seen.diffs.length === 0) headline += ' Nothing that is watched changed.';
    const excess = !expectsNothing && describeExcess(seen.mismatches);
    if (excess) headline += `\n${wrap(excess)}`;
    const parts = [headline, describeMismatches(seen.mismatches)];
    if (suggest && seen.mismatches.some(hasUnexpected)) {
      parts.push((await suggest(recording, seen.diffs, failure.heldFor !== undefined)) ?? '');
    }
    throw new AssertionError(parts.filter(Boolean).join('\n\n'));
  } finally {
    recording.release();
  }
}
