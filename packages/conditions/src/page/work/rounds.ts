// Tells an animation that will end from one that the page starts again for ever.
import { now } from '../timer.ts';

const ENDLESS = { rounds: 4, age: 2000 };
const LONGEST_GAP = 1000;

interface Rounds {
  starts: Set<unknown>;
  first: number;
  last: number;
  isEndless: boolean;
}

const byTarget = new Map<unknown, Rounds>();

/**
 * Notes a running animation, and says whether its target has had one after another for too long.
 * @param start tells it from the next, and is null until it has begun
 */
export function isEndless(target: unknown, start: unknown): boolean {
  const time = now();
  let rounds = byTarget.get(target);
  if (!rounds || time - rounds.last > LONGEST_GAP) {
    rounds = { starts: new Set(), first: time, last: time, isEndless: false };
    byTarget.set(target, rounds);
  }
  rounds.last = time;
  if (start !== null && !rounds.isEndless) rounds.starts.add(start);
  rounds.isEndless = rounds.starts.size >= ENDLESS.rounds && time - rounds.first >= ENDLESS.age;
  return rounds.isEndless;
}

/** Once the page has settled, the next animation of a target is no further round of the last. */
export function forgetRounds(): void {
  for (const [target, rounds] of byTarget) {
    if (!rounds.isEndless || now() - rounds.last > LONGEST_GAP) byTarget.delete(target);
  }
}
