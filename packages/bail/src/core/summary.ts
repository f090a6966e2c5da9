import { plural } from '@unflake/lib-text';

/** How many tests one process skipped: for the run's stop, and for each group's, by reason. */
export interface Tally {
  run: number;
  groups: [reason: string, skipped: number][];
}

const STOPS_NAMED = 3;

/** The run's last line, or nothing if nothing was stopped. */
export function summarize(runReason: string | undefined, tallies: Tally[]): string | undefined {
  const byReason = new Map<string, number>();
  for (const [reason, skipped] of tallies.flatMap(({ groups }) => groups)) {
    byReason.set(reason, (byReason.get(reason) ?? 0) + skipped);
  }
  const stops = [...byReason];
  if (runReason !== undefined) stops.unshift([runReason, sum(tallies.map(({ run }) => run))]);
  const unnamed = stops.splice(STOPS_NAMED);
  if (unnamed.length > 0) {
    stops.push([`${plural(unnamed.length, 'more group')} stopped`, sum(unnamed.map(([, n]) => n))]);
  }
  const sentences = stops.map(([reason, count]) => `${reason}: ${plural(count, 'test')} skipped.`);
  return sentences.join(' ') || undefined;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
