import { plural } from '@unflake/lib-text';
import { formatDuration, throwIfAborted } from '@unflake/lib-time';
import type { ExpectedRow } from '../data.ts';
import type { StoredRow } from '../diff/stored-row.ts';
import { AssertionError } from '../errors.ts';
import type { Settings } from '../options.ts';
import { showName, wrap } from '../report/grid.ts';
import { describeFound } from '../report/rows.ts';
import { Lookup } from '../watch/lookup.ts';
import type { Source } from '../watch/reader.ts';
import { readOnce, waitUntilStable } from './wait.ts';

/** @returns the first few of the rows */
export async function expectRows(
  source: Source,
  table: string,
  match: ExpectedRow,
  count: number,
  settings: Settings,
): Promise<StoredRow[]> {
  const lookup = new Lookup(source, table, match, settings.selection);
  const { seen, failure } = await waitUntilStable(
    (signal) => lookup.find(signal),
    (found) => found.count === count,
    settings,
  );
  if (!failure) return seen.rows;

  const hasMatch = Object.keys(match).length > 0;
  const nearest =
    hasMatch && seen.count < count
      ? // It only adorns the message, so its own failure must not replace the real one.
        await readOnce((signal) => lookup.nearest(signal), { ...settings, timeout: 0 }).catch(
          () => undefined,
        )
      : undefined;
  throwIfAborted(settings.signal);

  const noun = hasMatch ? 'matching row' : 'row';
  const wanted = `${count === 0 ? `no ${noun}` : plural(count, noun)} in ${showName(table)}`;
  const outcome =
    failure.heldFor === undefined
      ? `, but found ${seen.count} after ${formatDuration(settings.timeout)}.`
      : `. That held at first, but within ${formatDuration(failure.heldFor)} the count was ${seen.count}.`;
  const details = describeFound(match, seen.key, seen, nearest);
  throw new AssertionError(`${wrap(`Expected ${wanted}${outcome}`)}${details && `\n\n${details}`}`);
}
