import { parseArgs } from 'node:util';
import { SCENARIO_NAMES } from './catalogue.ts';
import { DRIVERS, type DriverName, type Setup } from './drivers.ts';
import { CONDITIONS, type Condition } from './results.ts';

export const USAGE = `Usage: npm run gauntlet -- [options]

  --runs N          rounds; each runs every test on a working and a broken app (3)
  --seed S          the first round's seed; later rounds count up from it (1)
  --driver NAME     ${Object.keys(DRIVERS).join(' or ')} (both)
  --condition NAME  idle, or loaded with a busy process on each core (both)
  --scenario NAME   a file in gauntlet/scenarios (all)
  --timeout MS      for every wait of every contender (4000)
  --jobs N          tests at once for each side on each driver (1)
  --no-peers        runs only Unflake's tests
  --save            keeps the results in gauntlet/results, and draws docs/gauntlet.svg
  --report          runs nothing: prints the saved results, and draws them`;

export interface Options {
  runs: number;
  seed: number;
  timeout: number;
  jobs: number;
  drivers: DriverName[];
  conditions: Condition[];
  scenarios: string[];
  setups: Setup[];
  saves: boolean;
  onlyReports: boolean;
}

function wholeNumber(flag: string, given: string, least: number): number {
  if (/^\d{1,9}$/.test(given) && Number(given) >= least) return Number(given);
  throw new RangeError(`--${flag} must be a whole number from ${least} up, but it is "${given}".`);
}

function someOf<T extends string>(flag: string, all: readonly T[], given?: string[]): T[] {
  const unknown = given?.find((name) => !all.includes(name as T));
  if (unknown === undefined) return all.filter((name) => given?.includes(name) ?? true);
  throw new RangeError(`There is no ${flag} "${unknown}". There are: ${all.join(', ')}.`);
}

export function parseOptions(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      runs: { type: 'string', default: '3' },
      seed: { type: 'string', default: '1' },
      timeout: { type: 'string', default: '4000' },
      jobs: { type: 'string', default: '1' },
      driver: { type: 'string', multiple: true },
      condition: { type: 'string', multiple: true },
      scenario: { type: 'string', multiple: true },
      'no-peers': { type: 'boolean', default: false },
      save: { type: 'boolean', default: false },
      report: { type: 'boolean', default: false },
    },
  });
  if (values.save && (values.driver || values.scenario || values['no-peers']))
    throw new TypeError('--save needs a whole run, with no --driver, --scenario or --no-peers.');
  return {
    runs: wholeNumber('runs', values.runs, 1),
    seed: wholeNumber('seed', values.seed, 0),
    timeout: wholeNumber('timeout', values.timeout, 1),
    jobs: wholeNumber('jobs', values.jobs, 1),
    drivers: someOf('driver', Object.keys(DRIVERS) as DriverName[], values.driver),
    conditions: someOf('condition', CONDITIONS, values.condition),
    scenarios: someOf('scenario', SCENARIO_NAMES, values.scenario),
    setups: values['no-peers'] ? ['tracked'] : ['tracked', 'plain', 'steady'],
    saves: values.save,
    onlyReports: values.report,
  };
}
