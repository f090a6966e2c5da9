import { escapeInvisible } from '@unflake/lib-text';
import { formatDuration } from '@unflake/lib-time';
import { compareNumbers } from './outline.ts';
import { unmatchedMessage } from './selection.ts';
import type { Paint } from './terminal.ts';

export interface Failure {
  parts: readonly number[];
  heading: string;
  /** The lines of the errors, with control characters already escaped. */
  lines: string[];
  outsideTest: boolean;
  rerun?: string;
  findRace?: string;
}

/** How a run ended. It is plain data, so that shards can hand theirs to each other. */
export interface Summary {
  passed: number;
  skipped: number;
  /** Tests that were due, but that the runner never reached. */
  notRun: number;
  failures: Failure[];
  /** The first failure of each flaky test. */
  flaky: Failure[];
  /** Whether `passed` leaves the flaky tests out. */
  countsFlakyApart: boolean;
  /** The numbers in UNFLAKE_ONLY that matched nothing. */
  unmatched: string[];
  notes: string[];
  elapsed: number;
}

export function renderSummary(summary: Summary, paint: Paint): string {
  const { flaky, failures, unmatched, notes } = summary;
  const lines = [
    '',
    ...section('Flaky', flaky, 'yellow', paint),
    ...section('Failures', failures, 'red', paint),
  ];
  if (unmatched.length > 0) lines.push(paint('red', unmatchedMessage(unmatched)));
  lines.push(...notes.map(escapeInvisible), totals(summary, paint), '');
  return lines.join('\n');
}

function section(
  title: string,
  failures: Failure[],
  colour: 'red' | 'yellow',
  paint: Paint,
): string[] {
  const command = (label: string, text: string | undefined): string[] =>
    text ? [paint('grey', `  ${label}: ${escapeInvisible(text)}`)] : [];
  const entries = [...failures]
    .sort((a, b) => compareNumbers(a.parts, b.parts))
    .flatMap(({ heading, lines, rerun, findRace }) => [
      paint(colour, escapeInvisible(heading)),
      ...lines.map((line) => line && `  ${line}`),
      ...command('Rerun', rerun),
      ...command('Find the race', findRace),
      '',
    ]);
  return entries.length > 0 ? [title, '', ...entries] : [];
}

function totals(summary: Summary, paint: Paint): string {
  const { passed, flaky, countsFlakyApart, skipped, notRun, failures, elapsed } = summary;
  const outside = failures.filter((failure) => failure.outsideTest).length;
  const counts = [paint(passed > 0 ? 'green' : 'yellow', `${passed} passed`)];
  if (flaky.length > 0) {
    if (countsFlakyApart) counts.push(paint('yellow', `${flaky.length} flaky`));
    else counts[0] += paint('yellow', ` (${flaky.length} flaky)`);
  }
  if (failures.length > 0) {
    const detail = outside > 0 ? ` (${outside} outside a test)` : '';
    counts.push(paint('red', `${failures.length} failed${detail}`));
  }
  if (skipped > 0) counts.push(paint('yellow', `${skipped} skipped`));
  if (notRun > 0) counts.push(paint('yellow', `${notRun} not run`));
  return `${counts.join(', ')} in ${formatDuration(elapsed)}`;
}
