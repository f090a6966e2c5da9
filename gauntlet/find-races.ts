// Runs unflake-races on the gauntlet's tests of the working apps, and plain reruns beside it.
// Usage: npm run gauntlet:races -- [--driver NAME] [--reruns N]
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { median, run } from '@unflake/lib-testing';
import { runnerSettings } from '@unflake/lib-testing/suites';
import { DRIVERS, type DriverName } from './drivers.ts';
import { savedResults } from './results.ts';

const RUNNERS = {
  protractor: {
    command: ['protractor', 'protractor.conf.cjs'],
    failure: /^\d+\) gauntlet (\S+)/gm,
  },
  playwright: { command: ['playwright', 'test'], failure: /^ +\d+\) \S+ › (\S+)/gm },
};

type Listed = { test: string; kind?: string }[];
type Report = Record<'races' | 'failing' | 'unstable' | 'unconfirmed', Listed>;

async function timed(
  command: string[],
  ways: string[],
  seed: number,
): Promise<{ output: string; seconds: number }> {
  const start = performance.now();
  const env = { ...runnerSettings('http://127.0.0.1'), WAYS: ways.join(), SEED: String(seed) };
  const { output } = await run(command[0]!, command.slice(1), {
    cwd: join(import.meta.dirname, 'suites'),
    env,
  });
  return { output, seconds: (performance.now() - start) / 1000 };
}

async function search(driver: DriverName, ways: string[]): Promise<Report & { seconds: number }> {
  const folder = mkdtempSync(join(tmpdir(), 'gauntlet-'));
  const file = join(folder, 'races.json');
  try {
    const { output, seconds } = await timed(
      ['unflake-races', '--json', file, '--', ...RUNNERS[driver].command],
      ways,
      1,
    );
    console.log(output);
    return { ...(JSON.parse(readFileSync(file, 'utf8')) as Report), seconds };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const list = (names: Iterable<string>): string => [...new Set(names)].join(', ') || 'none';
const scenariosOf = (listed: Listed): string[] =>
  listed.map(({ test }) => /(\S+) \(\w+\)$/.exec(test)![1]!);

async function measure(driver: DriverName, reruns: number): Promise<string> {
  const { title, usual, longer } = DRIVERS[driver];
  const { command, failure } = RUNNERS[driver];
  const known = savedResults()
    .flatMap(({ tallies }) => tallies)
    .filter((tally) => tally.way === usual && tally.falseFailures > 0);
  const ofUsual = await search(driver, [usual]);
  const ofSound = await search(driver, [longer, 'unflake']);
  const plain = [];
  for (let seed = 1; seed <= reruns; seed++) plain.push(await timed(command, [usual], seed));
  const ofKind = (kind: string): string =>
    list(scenariosOf(ofUsual.races.filter((race) => race.kind === kind)));
  return [
    `\n# ${title}`,
    `Usual tests with a false failure in the saved results: ${list(known.map(({ scenario }) => scenario))}`,
    `Found as flaky: ${ofKind('flaky')}`,
    `Found as early: ${ofKind('early')}`,
    `Listed apart: ${list(scenariosOf([...ofUsual.failing, ...ofUsual.unstable, ...ofUsual.unconfirmed]))}`,
    `Longer and Unflake tests that were reported: ${list(ofSound.races.map(({ test }) => test))}`,
    `Failed in ${reruns} plain reruns: ${list(plain.flatMap(({ output }) => [...output.matchAll(failure)].map(([, name]) => name!)))}`,
    `The search cost ${(ofUsual.seconds / median(plain.map(({ seconds }) => seconds))).toFixed(1)} plain runs.`,
  ].join('\n');
}

const { values } = parseArgs({
  options: { driver: { type: 'string' }, reruns: { type: 'string', default: '20' } },
});
const drivers = (Object.keys(DRIVERS) as DriverName[]).filter(
  (name) => name === (values.driver ?? name),
);
if (drivers.length === 0) throw new RangeError(`There is no driver "${values.driver}".`);
console.log(
  (await Promise.all(drivers.map((name) => measure(name, Number(values.reruns))))).join('\n'),
);
