// Playwright Test loads the config in its main process, and again in each worker.
import { learn, lessons } from '@unflake/lib-drivers/tracking';
import { badInput } from '@unflake/lib-input';
import { requirePlaywright, RunFolder } from '@unflake/lib-runners';
import { followPlaywrightTest, type TestInfo } from '@unflake/lib-steps';
import type { Lessons } from '@unflake/lib-tracker/protocol';
import { addNote } from './failures.ts';
import { isSwitchedOff, toSettings, type Settings, type SteadyOptions } from './options.ts';
import { state, type Tally } from './state.ts';
import { startSteadying } from './steadier.ts';
import { summary } from './summary.ts';
import { giveTimeBack } from './test-time.ts';

const NAME = '@unflake/steady/playwright';

/** What a worker leaves for the summary, and for the workers after it. */
interface Entry {
  tally: Tally;
  givenUp: string[];
  lessons: Lessons;
}

/**
 * Has the page settle before each action, each read that happens once and each check for absence, in
 * every test of this config.
 * @returns the config that it was given
 */
export function withSteady<Config extends object>(config: Config, options?: SteadyOptions): Config {
  if (typeof config !== 'object' || config === null)
    throw badInput('The first argument of withSteady', 'a config of Playwright Test', config);
  const settings = toSettings('withSteady', options);
  if (isSwitchedOff()) return config;
  requirePlaywright(NAME);
  if (process.env.TEST_WORKER_INDEX === undefined) prepareSummary(settings);
  else joinWorker(settings);
  return config;
}

function prepareSummary(settings: Settings): void {
  const isFirst = !state().settings;
  state().settings = settings;
  if (!isFirst) return;
  const folder = RunFolder.open<Entry>('steady');
  process.env.UNFLAKE_STEADY_RUN = folder.path;
  // A reporter of ours would be dropped by --reporter, and standard output may be a JSON report.
  process.on('exit', () => {
    const tallies = folder.close((closing) => closing.entries().map(({ tally }) => tally)) ?? [];
    process.stderr.write(
      summary(tallies, settings, (option) => `withSteady(config, { ${option} })`),
    );
  });
}

function joinWorker(settings: Settings): void {
  startSteadying(settings);
  const currentTest = followPlaywrightTest(NAME);
  const { UNFLAKE_STEADY_RUN: path } = process.env;
  const folder = path ? new RunFolder<Entry>(path) : undefined;
  let known: TestInfo | undefined;

  function leaveEntry(): void {
    const { tally, givenUp } = state();
    try {
      folder?.put({ tally, givenUp: [...givenUp], lessons: lessons() }, String(process.pid));
    } catch {
      // The run has ended before this worker, and its summary with it.
    }
  }

  state().onStep = (): void => {
    const test = currentTest();
    if (!test || test === known) return;
    known = test;
    state().note = undefined;
    // A timeout of 0 means none.
    giveTimeBack((ms) => test.timeout > 0 && test.setTimeout(test.timeout + ms));
    noteErrorsOf(test);
    leaveEntry();
    for (const entry of folder?.entries() ?? []) {
      learn({ ...entry.lessons, ...lessons() });
      for (const key of entry.givenUp) state().givenUp.add(key);
    }
  };
  process.on('exit', leaveEntry);
}

/** Playwright has no event for a failure that a config could listen to, but it adds each to this list. */
function noteErrorsOf({ errors }: TestInfo): void {
  Object.defineProperty(errors, 'push', {
    configurable: true,
    value(...added: TestInfo['errors']): number {
      added.forEach(addNote);
      return Array.prototype.push.apply(errors, added);
    },
  });
}
