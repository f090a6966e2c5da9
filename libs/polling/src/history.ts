import { plural } from '@unflake/lib-text';
import { formatDuration } from '@unflake/lib-time';
import type { Look } from './look.ts';

const FIRST_KEPT = 2;
const LAST_KEPT = 5;

/** What a wait has seen so far, in bounded memory. Times are milliseconds since it began. */
export class History<T> {
  looks = 0;
  last: Look<T> | undefined;
  /** The latest look that did not say yes. */
  lastMiss: Look<T> | undefined;
  longestStreak: number | undefined;
  /** When the unbroken run of yes answers began, if there is one. */
  streakStart: number | undefined;
  private readonly changes: { since: number; seen: string }[] = [];
  private dropped = 0;

  /** @returns how long the answer has provably been yes, or undefined if it is not */
  record(look: Look<T>, startedAt: number, endedAt: number): number | undefined {
    this.looks++;
    if (look.seen !== this.last?.seen) this.changes.push({ since: startedAt, seen: look.seen });
    if (this.changes.length > FIRST_KEPT + LAST_KEPT) {
      this.changes.splice(FIRST_KEPT, 1);
      this.dropped++;
    }
    this.last = look;
    if (look.answer !== 'yes') {
      this.lastMiss = look;
      return (this.streakStart = undefined);
    }
    // A slow look may have read at either end, so only the time between looks counts.
    this.streakStart ??= endedAt;
    const streak = Math.max(0, startedAt - this.streakStart);
    this.longestStreak = Math.max(this.longestStreak ?? 0, streak);
    return streak;
  }

  /** "0 ms: 0 elements → 420 ms: 6 elements". */
  timeline(): string {
    const steps = this.changes.map(
      ({ since, seen }, index) => `${formatDuration(index === 0 ? 0 : since)}: ${seen}`,
    );
    if (this.dropped > 0) steps.splice(FIRST_KEPT, 0, `… ${plural(this.dropped, 'more change')} …`);
    return steps.join(' → ');
  }
}
