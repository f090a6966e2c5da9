// Tells work that will end from a loop that will not, by what led to it.

/** The chain of timers, frames and messages that a piece of work descends from. */
export interface Lineage {
  since: number;
  /** The sum of its timers' delays. */
  waited: number;
  timers: number;
  /** How often each of its latest call sites has come round. */
  rounds: [site: string, count: number][];
  isLoop: boolean;
}

export const LOOP: Lineage = { since: 0, waited: 0, timers: 0, rounds: [], isLoop: true };

// A quick loop is told by its rounds and its age, and a slow one by how long it has slept. Both
// leave room for a few retries, and for an animation by script.
const QUICK = { rounds: 6, age: 2000 };
const SLOW = { timers: 3, waited: 3000 };
const MOST_SITES = 8;

/** The lineage of a task that `parent` schedules. */
export function descend(
  parent: Lineage | undefined,
  site: string,
  time: number,
  delay?: number,
): Lineage {
  if (parent?.isLoop) return LOOP;
  const { since = time, waited = 0, timers = 0, rounds = [] } = parent ?? {};
  const count = (rounds.find((round) => round[0] === site)?.[1] ?? 0) + 1;
  if (count > QUICK.rounds && time - since >= QUICK.age) return LOOP;
  if (count > 1 && timers >= SLOW.timers && waited >= SLOW.waited) return LOOP;
  const others = rounds.filter((round) => round[0] !== site).slice(1 - MOST_SITES);
  return {
    since,
    waited: waited + (delay ?? 0),
    timers: timers + (delay === undefined ? 0 : 1),
    rounds: [...others, [site, count]],
    isLoop: false,
  };
}
