import { mediansInTurn } from '../report.ts';

export type Evaluate = (expression: string) => PromiseLike<unknown>;
type Work = () => PromiseLike<unknown>;

function measuring<Name extends string>(
  works: Record<Name, Work>,
  measure: (work: Work, round: number) => Promise<number>,
): Record<Name, () => Promise<number>> {
  const entries = Object.entries<Work>(works).map(([name, work]) => {
    let round = 0;
    return [name, () => measure(work, round++)];
  });
  return Object.fromEntries(entries) as Record<Name, () => Promise<number>>;
}

/** The median milliseconds from the change in the page to the wait's return. */
export function lags<Name extends string>(
  evaluate: Evaluate,
  rounds: number,
  waits: Record<Name, Work>,
): Promise<Record<Name, number>> {
  return mediansInTurn(
    rounds,
    measuring(waits, async (wait, round) => {
      // Spread evenly over 0.7 to 1.3 s, and the same for every contender.
      await evaluate(`schedule(${700 + (600 * (round + 0.5)) / rounds})`);
      await wait();
      const returnedAt = Date.now();
      return returnedAt - ((await evaluate('changedAt')) as number);
    }),
  );
}

export function durations<Name extends string>(
  rounds: number,
  works: Record<Name, Work>,
): Promise<Record<Name, number>> {
  return counts(() => performance.now(), rounds, works);
}

/** The median rise of a counter during each piece of work. */
export function counts<Name extends string>(
  counter: () => number,
  rounds: number,
  works: Record<Name, Work>,
): Promise<Record<Name, number>> {
  return mediansInTurn(
    rounds,
    measuring(works, async (work) => {
      const before = counter();
      await work();
      return counter() - before;
    }),
  );
}

/** The median microseconds that the busy page needs for a round of its own work. */
export function pagePace<Name extends string>(
  evaluate: Evaluate,
  rounds: number,
  works: Record<Name, Work>,
): Promise<Record<Name, number>> {
  const progress = async (): Promise<[number, number]> =>
    (await evaluate('progress()')) as [number, number];
  return mediansInTurn(
    rounds,
    measuring(works, async (work) => {
      const [roundsBefore, start] = await progress();
      await work();
      const [roundsAfter, end] = await progress();
      return (1000 * (end - start)) / (roundsAfter - roundsBefore);
    }),
  );
}
