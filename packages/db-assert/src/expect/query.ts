import { plural } from '@unflake/lib-text';
import { formatDuration, now } from '@unflake/lib-time';
import type { ExpectedRow, Row } from '../data.ts';
import type { UserQuery } from '../dialects/user-query.ts';
import { toRow } from '../diff/stored-row.ts';
import { AssertionError } from '../errors.ts';
import { compareRows, isMismatch } from '../match/changes.ts';
import type { Settings } from '../options.ts';
import { describeRowMismatch } from '../report/changes.ts';
import { wrap } from '../report/grid.ts';
import { readQuery } from '../watch/query.ts';
import type { Source } from '../watch/reader.ts';
import { comparisonClock, waitUntilStable } from './wait.ts';

export async function expectQuery(
  source: Source,
  query: UserQuery,
  expected: number | readonly ExpectedRow[],
  settings: Settings,
): Promise<Row[]> {
  const listed = typeof expected === 'number' ? [] : expected;
  const deadline = now() + settings.timeout + settings.stableFor;
  const { seen, failure } = await waitUntilStable(
    async (signal) => {
      const rows = await readQuery(source, query, listed, signal);
      return { rows, mismatch: compareRows(expected, rows, comparisonClock(deadline)) };
    },
    ({ mismatch }) => !isMismatch(mismatch),
    settings,
  );
  if (!failure) return seen.rows.map((row) => toRow(row));

  const wanted = typeof expected === 'number' ? plural(expected, 'row') : 'the expected rows';
  const found = plural(seen.rows.length, 'row');
  const headline =
    failure.heldFor === undefined
      ? `The query did not give ${wanted} within ${formatDuration(settings.timeout)}. It gave ${found}.`
      : `The query gave ${wanted} at first, but its result changed within ${formatDuration(failure.heldFor)}.`;
  const details = describeRowMismatch(seen.mismatch);
  throw new AssertionError(`${wrap(headline)}${details && `\n\n${details}`}`);
}
