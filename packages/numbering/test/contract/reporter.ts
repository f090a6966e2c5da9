import { describe, expect, it } from 'vitest';
import { countTo, type Start } from '../runners.ts';

export const EVERYTHING = [
  '- 1.2 is skipped',
  '- 2.1 waits',
  '✓ 1.1.1 opens',
  '✓ 1.1.2 opens',
  '✓ 1.3.1 lists',
  '✓ 1.3.2 saves',
  '✓ 1.4 closes',
  '✓ 3 stands alone',
];

/** What the reporter does on every version of Jasmine and Mocha. */
export function reporterContract(name: string, start: Start) {
  const grep = name.startsWith('Mocha') ? '--grep=' : '--filter=';
  describe(`the reporter on ${name}`, () => {
    it('numbers suites and tests in one sequence, and counts those that run', async () => {
      const run = await start(['outline.cjs']);
      expect(run.titles).toEqual(EVERYTHING);
      expect(run.counters).toEqual(countTo(6));
      expect(run.output).toMatch(/^1 user admin$[^]*^ {2}1\.3 roles$/m);
      expect(run.totals).toEqual(['6 passed, 2 skipped']);
      expect(run.exitCode).toBe(0);
    });

    it('keeps the numbers under grep', async () => {
      const run = await start(['outline.cjs', `${grep}roles`]);
      expect(run.titles).toEqual(['✓ 1.3.1 lists', '✓ 1.3.2 saves']);
      expect(run.counters).toEqual(countTo(2));
      expect(run.output).not.toContain('1.1 user');
    });

    it.each(['saves', 'admin,saves'])('keeps the numbers with a focus on %s', async (FOCUS) => {
      const run = await start(['outline.cjs'], { FOCUS });
      expect(run.tests).toEqual(['✓ 1.3.2 saves [1/1]']);
    });

    it('runs by number, and sets up no other suite', async () => {
      const run = await start(['outline.cjs'], { UNFLAKE_ONLY: '1.1, 3' });
      expect(run.titles).toEqual(['✓ 1.1.1 opens', '✓ 1.1.2 opens', '✓ 3 stands alone']);
      expect(run.counters).toEqual(countTo(3));
      expect(run.output).toContain('set up: user admin');
      expect(run.output).not.toContain('set up: roles');
      expect(run.exitCode).toBe(0);
    });

    it('applies both a number and grep', async () => {
      const run = await start(['outline.cjs', `${grep}saves|closes`], { UNFLAKE_ONLY: '1.3' });
      expect(run.tests).toEqual(['✓ 1.3.2 saves [1/1]']);
    });

    it('fails when one of the numbers matches nothing', async () => {
      const run = await start(['outline.cjs'], { UNFLAKE_ONLY: '3,1.9' });
      expect(run.output).toContain('asks for 1.9, but no suite or test has that number.');
      expect(run.exitCode).toBe(1);
    });

    it('counts a failing hook, and a test that is skipped on the way', async () => {
      const run = await start(['hooks.cjs']);
      expect(run.output).toMatch(/^1 untidy › .*after ?all.*\n.*could not tidy up/im);
      // These do not say which specs have no body.
      const countsBodiless = name === 'Jasmine 3' || name === 'Jasmine 4';
      expect(run.counters).toEqual(countTo(countsBodiless ? 4 : 3));
      expect(run.titles).toContain('- 2.2 has no body');
      expect(run.totals).toEqual(['2 passed, 1 failed (1 outside a test), 2 skipped']);
      expect(run.exitCode).not.toBe(0);
    });
  });
}
