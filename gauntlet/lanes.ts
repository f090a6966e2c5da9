// A lane is a browser that takes one trial at a time.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { startPageServer } from '@unflake/lib-testing/browsers';
import { DRIVERS, type DriverName, type Setup } from './drivers.ts';
import { runTrial, type Trial, type Verdict } from './trial.ts';

export interface Lane {
  run(trial: Trial): Promise<Verdict>;
  close(): Promise<unknown>;
}

export async function openLane(driver: DriverName, setup: Setup): Promise<Lane> {
  const [tab, pages] = [await DRIVERS[driver].launch(setup), await startPageServer()];
  return {
    run: (trial) => runTrial(trial, tab, pages),
    close: () => tab.close().finally(() => pages.stop()),
  };
}

/** `steady` holds for a whole process, as it does in a runner's worker, so each of its lanes has one. */
export async function openSteadyLane(driver: DriverName): Promise<Lane> {
  const child = fork(join(import.meta.dirname, 'steady-lane.ts'), [driver]);
  const exit = once(child, 'exit');
  const reply = (): Promise<unknown[]> =>
    Promise.race([
      once(child, 'message'),
      exit.then(() => Promise.reject(new Error('A lane of steady has ended.'))),
    ]);
  await reply();
  return {
    async run(trial): Promise<Verdict> {
      child.send(trial);
      return (await reply())[0] as Verdict;
    },
    close: () => (child.disconnect(), exit),
  };
}
