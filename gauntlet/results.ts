// What a run counts, and the sums for each contender.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from '@unflake/lib-testing';
import { DRIVERS, type DriverName } from './drivers.ts';
import type { Way } from './scenario.ts';

export const CONDITIONS = ['idle', 'loaded'] as const;
export type Condition = (typeof CONDITIONS)[number];

/** One test of one scenario on one driver. Each round runs it on both apps. */
export interface Tally {
  scenario: string;
  driver: DriverName;
  /** `steady` is the driver's usual test, run under @unflake/steady. */
  way: Way | 'steady';
  lines: number;
  falseFailures: number;
  falsePasses: number;
  /** Of each correct pass, in milliseconds. */
  times: number[];
}

export interface Results {
  condition: Condition;
  firstSeed: number;
  rounds: number;
  timeout: number;
  /** The machine's load average at the end of each round. */
  loads: number[];
  tallies: Tally[];
}

export interface Contender {
  title: string;
  isOurs: boolean;
  /** One for each scenario. */
  tallies: Tally[];
  /** On each of the two apps. */
  runs: number;
  falseFailures: number;
  falsePasses: number;
  /** `NaN` if it never passed. */
  medianTime: number;
  lines: number;
}

export const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

export const per100 = (count: number, runs: number): string => ((100 * count) / runs).toFixed(1);

export function contendersOf({ tallies: all, rounds }: Results): Contender[] {
  const contender = (title: string, tallies: Tally[]): Contender => ({
    title,
    isOurs: tallies[0]?.way === 'unflake',
    tallies,
    runs: rounds * tallies.length,
    falseFailures: sum(tallies.map((tally) => tally.falseFailures)),
    falsePasses: sum(tallies.map((tally) => tally.falsePasses)),
    medianTime: median(tallies.flatMap((tally) => tally.times)),
    lines: sum(tallies.map((tally) => tally.lines)),
  });
  const contenders = Object.entries(DRIVERS).flatMap(([driver, { title, usual, longer }]) => {
    const of = (way: Tally['way']): Tally[] =>
      all.filter((t) => t.driver === driver && t.way === way);
    // Where a peer needs no longer way, its usual test counts for both.
    const longest = of(usual).map((t) => of(longer).find((l) => l.scenario === t.scenario) ?? t);
    return [
      contender(`${title}, usual way`, of(usual)),
      contender(`${title}, usual way + steady`, of('steady')),
      contender(`${title}, longer way`, longest),
      contender(`Unflake on ${title}`, of('unflake')),
    ];
  });
  return contenders.filter(({ runs }) => runs > 0);
}

const FOLDER = join(import.meta.dirname, 'results');
const fileOf = (condition: Condition): string => join(FOLDER, `${condition}.json`);

export function save(results: Results): void {
  mkdirSync(FOLDER, { recursive: true });
  // A line for each tally.
  const json = JSON.stringify(results).replaceAll('{"scenario"', '\n$&');
  writeFileSync(fileOf(results.condition), `${json}\n`);
}

export function savedResults(): Results[] {
  return CONDITIONS.map(fileOf)
    .filter((file) => existsSync(file))
    .map((file) => JSON.parse(readFileSync(file, 'utf8')) as Results);
}
