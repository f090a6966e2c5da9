import { formatDuration } from '@unflake/lib-time';
import type { Outcome } from './poll.ts';

/** Sentences on why a wait failed that its last look alone would not tell. */
export function explainFailure(outcome: Outcome<unknown>, stableFor: number): string[] {
  const sentences: string[] = [];
  const { longestStreak, looks } = outcome.history;
  if (stableFor > 0) {
    const best =
      longestStreak === undefined
        ? 'it never held'
        : `the longest streak was ${formatDuration(longestStreak)}`;
    sentences.push(`It had to hold for ${formatDuration(stableFor)}; ${best}.`);
  }
  if (!outcome.held && outcome.unfinishedFor !== undefined) {
    const which = looks === 0 ? 'first' : 'last';
    sentences.push(
      `The ${which} look had not finished after ${formatDuration(outcome.unfinishedFor)}.`,
    );
  }
  return sentences;
}
