import { escapeInvisible } from '@unflake/lib-text';
import { formatDuration } from '@unflake/lib-time';
import { compareNumbers } from './outline.ts';
import { unmatchedMessage } from './selection.ts';
import type { Paint } from './terminal.ts';

export interface Failure {
  parts: readonly number[];
  heading: string;
  /** Already safe for a terminal. */
  lines: string[];
  outsideTest: boolean;
  rerun?: string;
}

/** How a run ended. It is plain data, so that shards can hand theirs to each other. */
export interface Summary {
  passed: number;
  skipped: number;
  /** Tests that were due, but that the runner never reached. */
  notRun: number;
  failures: Failure[];
  /** The numbers in UNFLAKE_ONLY that matched nothing. */
  unmatched: string[];
  notes: string[];
  elapsed: number;
}

export function renderSummary(summary: Summary, paint: Paint): string {
  const { failures, unmatched, notes } = summary;
  const lines = [''];
  if (failures.length > 0) lines.push('Failures', '');
  for (const failure of [...failures].sort((a, b) => compareNumbers(a.parts, b.parts))) {
    lines.push(paint('red', escapeInvisible(failure.heading)));
    for (const line of failure.lines) lines.push(line && `  ${line}`);
    if (failure.rerun) lines.push(paint('grey', `  Rerun: ${escapeInvisible(failure.rerun)}`));
    lines.push('');
  }
  if (unmatched.length > 0) lines.push(paint('red', unmatchedMessage(unmatched)));
  lines.push(...notes.map(escapeInvisible), totals(summary, paint), '');
  return lines.join('\n');
}

function totals({ passed, skipped, notRun, failures, elapsed }: Summary, paint: Paint): string {
  const outside = failures.filter((failure) => failure.outsideTest).length;
  const counts = [paint(passed > 0 ? 'green' : 'yellow', `${passed} passed`)];
  if (failures.length > 0) {
    const detail = outside > 0 ? ` (${outside} outside a test)` : '';
    counts.push(paint('red', `${failures.length} failed${detail}`));
  }
  if (skipped > 0) counts.push(paint('yellow', `${skipped} skipped`));
  if (notRun > 0) counts.push(paint('yellow', `${notRun} not run`));
  return `${counts.join(', ')} in ${formatDuration(elapsed)}`;
}
