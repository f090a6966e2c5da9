// Runs the rounds. In each, every test meets the working and the broken app of one seed.
import { loadavg } from 'node:os';
import { setDefaults } from '@unflake/conditions';
import { startBurners } from '@unflake/lib-testing';
import { startPageServer, type PageServer } from '@unflake/lib-testing/browsers';
import { linesOf, loadScenario, type Entry } from './catalogue.ts';
import { DRIVERS, type DriverName, type Tab } from './drivers.ts';
import type { Options } from './options.ts';
import { sum, type Condition, type Results, type Tally } from './results.ts';
import type { Way } from './scenario.ts';
import { runTrial } from './trial.ts';

/** Ours or the peer's, on one driver. All sides run at the same time, in browsers of their own. */
interface Side {
  tabs: Tab[];
  tests: { entry: Entry; tally: Tally }[];
}

// A test of a broken app is not timed, and mostly waits for its timeout.
const LEAST_TABS_FOR_BROKEN_APPS = 3;

function testsOf(entries: Entry[], driver: DriverName, ways: Way[]): Side['tests'] {
  return entries.flatMap((entry) =>
    ways
      .filter((way) => entry.scenario[way])
      .map((way) => {
        const counts = { lines: linesOf(entry, way), falseFailures: 0, falsePasses: 0, times: [] };
        return { entry, tally: { scenario: entry.name, driver, way, ...counts } };
      }),
  );
}

async function runSide(
  { tabs, tests }: Side,
  round: { seed: number; isBroken: boolean },
  pages: PageServer,
  { jobs, timeout }: Options,
): Promise<void> {
  const queue = tests.values();
  const work = async (tab: Tab): Promise<void> => {
    for (const { entry, tally } of queue) {
      const verdict = await runTrial({ entry, way: tally.way, ...round }, tab, pages, timeout);
      if (verdict.hasPassed !== round.isBroken) {
        if (verdict.hasPassed) tally.times.push(verdict.milliseconds);
        continue;
      }
      tally[round.isBroken ? 'falsePasses' : 'falseFailures']++;
      if (tally.way !== 'unflake') continue;
      const what = round.isBroken ? 'passed' : `failed: ${String(verdict.error)}`;
      const again = `--scenario ${entry.name} --driver ${tally.driver} --seed ${round.seed}`;
      console.log(`WRONG (${again}): Unflake ${what}`);
    }
  };
  await Promise.all((round.isBroken ? tabs : tabs.slice(0, jobs)).map(work));
}

/** Yields the results so far after each round. */
export async function* runRounds(condition: Condition, options: Options): AsyncGenerator<Results> {
  const { runs, seed: firstSeed, timeout } = options;
  setDefaults({ timeout });
  const entries = await Promise.all(options.scenarios.map(loadScenario));
  const pages = await startPageServer();
  const sides: Side[] = [];
  let stopBurners = (): void => {};
  try {
    console.log(`\nStarting the browsers for the ${condition} run.`);
    for (const name of options.drivers) {
      const driver = DRIVERS[name];
      for (const isOurs of options.hasPeers ? [true, false] : [true]) {
        const ways: Way[] = isOurs ? ['unflake'] : [driver.usual, driver.longer];
        const side: Side = { tabs: [], tests: testsOf(entries, name, ways) };
        sides.push(side);
        const size = Math.min(
          side.tests.length,
          Math.max(options.jobs, LEAST_TABS_FOR_BROKEN_APPS),
        );
        while (side.tabs.length < size) side.tabs.push(await driver.launch(isOurs));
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
        await Promise.all(sides.map((side) => runSide(side, { seed, isBroken }, pages, options)));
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
    await Promise.allSettled(sides.flatMap(({ tabs }) => tabs.map((tab) => tab.close())));
    await pages.stop();
  }
}
