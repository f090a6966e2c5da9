import { expect, it } from 'vitest';
import { linesOf, loadScenario } from '../catalogue.ts';
import { parseOptions } from '../options.ts';
import { contendersOf, type Results, type Tally } from '../results.ts';
import { tablesOf } from '../tables.ts';

const tally = (scenario: string, way: Tally['way'], counts: Partial<Tally>): Tally => ({
  ...{ scenario, driver: 'playwright', way, lines: 3, falseFailures: 0, falsePasses: 0, times: [] },
  ...counts,
});

const results: Results = {
  ...{ condition: 'idle', firstSeed: 1, rounds: 2, timeout: 4000, loads: [1, 2] },
  tallies: [
    tally('a', 'unflake', { times: [10, 20] }),
    tally('b', 'unflake', { times: [60], falseFailures: 1 }),
    tally('a', 'playwright', { times: [5, 5], falsePasses: 2 }),
    tally('b', 'playwright', { times: [7, 9] }),
    tally('a', 'playwrightLonger', { times: [30, 40], lines: 6 }),
  ],
};

it("counts a peer's usual test as its longer way where it has no other", () => {
  expect(contendersOf(results)).toMatchObject([
    { title: 'Playwright, usual way', isOurs: false, runs: 4, falsePasses: 2, lines: 6 },
    { title: 'Playwright, longer way', isOurs: false, runs: 4, falsePasses: 0, lines: 9 },
    { title: 'Unflake on Playwright', isOurs: true, runs: 4, falseFailures: 1, lines: 6 },
  ]);
});

it('gives the two kinds of wrong verdict apart, per 100 runs of their app', () => {
  expect(tablesOf(results)).toContain('| Playwright, usual way | 4 + 4 | 0.0 | 50.0 | 6 ms | 6 |');
  expect(tablesOf(results)).toContain('| Unflake on Playwright | 4 + 4 | 25.0 | 0.0 | 20 ms | 6 |');
});

it("counts the lines of one test's body", async () => {
  const entry = await loadScenario('late-handler');

  expect(linesOf(entry, 'playwright')).toBe(3);
  expect(linesOf(entry, 'playwrightLonger')).toBe(5);
});

it.each([
  [['--runs', '0'], /--runs must be a whole number from 1 up/],
  [['--driver', 'cypress'], /no driver "cypress". There are: protractor, playwright/],
  [['--save', '--no-peers'], /--save needs a whole run/],
])('refuses %j', (args, message) => {
  expect(() => parseOptions(args)).toThrow(message);
});
