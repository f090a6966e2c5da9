// Runs the rounds. In each, every test meets the working and the broken app of one seed.
import { loadavg } from 'node:os';
import { setDefaults } from '@unflake/conditions';
import { startBurners } from '@unflake/lib-testing';
import { linesOf, loadScenario, type Entry } from './catalogue.ts';
import { DRIVERS, type DriverName, type Setup } from './drivers.ts';
import { openLane, openSteadyLane, type Lane } from './lanes.ts';
import type { Options } from './options.ts';
import { sum, type Condition, type Results, type Tally } from './results.ts';
import type { Way } from './scenario.ts';

/** One set-up on one driver. All sides run at the same time, in browsers of their own. */
interface Side {
  lanes: Lane[];
  tests: { way: Way; tally: Tally }[];
}

// A test of a broken app is not timed, and mostly waits for its timeout.
const LEAST_LANES_FOR_BROKEN_APPS = 3;

function testsOf(entries: Entry[], driver: DriverName, setup: Setup): Side['tests'] {
  const { usual, longer } = DRIVERS[driver];
  const ways = { plain: [usual, longer], steady: [usual], tracked: ['unflake' as const] }[setup];
  return entries.flatMap((entry) =>
    ways
      .filter((way) => entry.scenario[way])
      .map((way) => {
        const counts = { lines: linesOf(entry, way), falseFailures: 0, falsePasses: 0, times: [] };
        const name = setup === 'steady' ? setup : way;
        return { way, tally: { scenario: entry.name, driver, way: name, ...counts } };
      }),
  );
}

async function runSide(
  { lanes, tests }: Side,
  round: { seed: number; isBroken: boolean },
  { jobs, timeout }: Options,
): Promise<void> {
  const queue = tests.values();
  const work = async (lane: Lane): Promise<void> => {
    for (const { way, tally } of queue) {
      const verdict = await lane.run({ name: tally.scenario, way, timeout, ...round });
      if (verdict.hasPassed !== round.isBroken) {
        if (verdict.hasPassed) tally.times.push(verdict.milliseconds);
        continue;
      }
      tally[round.isBroken ? 'falsePasses' : 'falseFailures']++;
      if (tally.way !== 'unflake' && (tally.way !== 'steady' || round.isBroken)) continue;
      const what = round.isBroken ? 'passed' : `failed: ${verdict.error}`;
      const again = `--scenario ${tally.scenario} --driver ${tally.driver} --seed ${round.seed}`;
      console.log(`WRONG (${again}): ${tally.way} ${what}`);
    }
  };
  await Promise.all((round.isBroken ? lanes : lanes.slice(0, jobs)).map(work));
}

/** Yields the results so far after each round. */
export async function* runRounds(condition: Condition, options: Options): AsyncGenerator<Results> {
  const { runs, seed: firstSeed, timeout } = options;
  setDefaults({ timeout });
  const entries = await Promise.all(options.scenarios.map(loadScenario));
  const sides: Side[] = [];
  let stopBurners = (): void => {};
  try {
    console.log(`\nStarting the browsers for the ${condition} run.`);
    for (const name of options.drivers) {
      for (const setup of options.setups) {
        const side: Side = { lanes: [], tests: testsOf(entries, name, setup) };
        sides.push(side);
        const size = Math.min(
          side.tests.length,
          Math.max(options.jobs, LEAST_LANES_FOR_BROKEN_APPS),
        );
        while (side.lanes.length < size)
          side.lanes.push(
            await (setup === 'steady' ? openSteadyLane(name) : openLane(name, setup)),
          );
      }
    }
    if (condition === 'loaded') stopBurners = startBurners();

    const tallies = sides.flatMap(({ tests }) => tests.map(({ tally }) => tally));
    const ours = tallies.filter(({ way }) => way === 'unflake');
    const loads: number[] = [];
    for (let rounds = 1; rounds <= runs; rounds++) {
      const seed = firstSeed + rounds - 1;
      for (const isBroken of [false, true]) {
        const start = performance.now();
        await Promise.all(sides.map((side) => runSide(side, { seed, isBroken }, options)));
        const seconds = Math.round((performance.now() - start) / 1000);
        const wrong = sum(ours.map((tally) => tally.falseFailures + tally.falsePasses));
        console.log(
          `Round ${rounds}/${runs}, ${isBroken ? 'broken' : 'working'} apps: ${tallies.length} tests in ${seconds} s. Unflake's wrong verdicts so far: ${wrong}.`,
        );
      }
      loads.push(Number(loadavg()[0]!.toFixed(1)));
      yield { condition, firstSeed, rounds, timeout, loads, tallies };
    }
  } finally {
    stopBurners();
    await Promise.allSettled(sides.flatMap(({ lanes }) => lanes.map((lane) => lane.close())));
  }
}
