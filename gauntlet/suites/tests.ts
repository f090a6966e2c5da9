// The gauntlet's tests of the working apps, as a suite for a real runner.
import { startPageServer } from '@unflake/lib-testing/browsers';
import { loadScenario, SCENARIO_NAMES } from '../catalogue.ts';
import type { Tab } from '../drivers.ts';
import type { Way } from '../scenario.ts';
import { prepareTrial } from '../trial.ts';

export interface SuiteTest {
  title: string;
  run(tab: Tab): Promise<void>;
}

const TIMEOUT = 4000;

/** The variable WAYS picks the tests, and SEED the apps' delays. */
export async function suiteTests(): Promise<SuiteTest[]> {
  const ways = process.env.WAYS!.split(',') as Way[];
  const entries = await Promise.all(SCENARIO_NAMES.map(loadScenario));
  return entries.flatMap(({ name, scenario }) =>
    ways
      .filter((way) => scenario[way])
      .map((way) => ({
        title: `${name} (${way})`,
        async run(tab): Promise<void> {
          const trial = {
            name,
            way,
            isBroken: false,
            seed: Number(process.env.SEED),
            timeout: TIMEOUT,
          };
          const pages = await startPageServer();
          try {
            const test = await prepareTrial(trial, tab, pages);
            await test();
          } finally {
            await pages.stop();
          }
        },
      })),
  );
}
