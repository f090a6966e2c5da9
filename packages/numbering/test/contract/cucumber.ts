import { describe, expect, it } from 'vitest';
import { countTo, paste, program } from '../runners.ts';

export const EVERYTHING = [
  '✓ 1.1 opens',
  '✓ 1.2.1.1 sells 1',
  '✓ 1.2.2 passes in the end',
  '✓ 2.1 adds',
  '✓ 2.3 ships',
  '✗ 1.2.1.2 sells 0',
  '✗ 2.2 pays',
];
export const SMOKE = ['✓ 1.1 opens', '✓ 2.3 ships', '✗ 1.2.1.2 sells 0'];

export function cucumberAt(PACKAGE: string) {
  const flags = ['--require=steps.cjs', '--format', '@unflake/numbering/cucumber'];
  const start = program(`${PACKAGE}/bin/cucumber.js`, 'cucumber', ...flags);
  return (args: string[], env = {}) => start(args, { PACKAGE, ...env });
}

export function cucumberContract(PACKAGE: string) {
  describe(PACKAGE, () => {
    const cucumber = cucumberAt(PACKAGE);

    it('numbers features, rules, scenarios and rows in any order, and reruns a row', async () => {
      const run = await cucumber(['--order', 'random:7']);
      expect(run.titles, run.output).toEqual(EVERYTHING);
      const order = run.tests.map((line) => line.slice(2));
      expect(order).not.toEqual([...order].sort());
      expect(run.counters).toEqual(countTo(7));
      expect(run.output).toMatch(
        /there are 0 items \(.*a-shop\.feature:12\)\n.*the shelf is empty/,
      );
      expect(run.output).toMatch(/at .*steps\.cjs:9/);
      expect(run.output).toContain("Given('nobody has written this'");
      expect(run.exitCode).toBe(1);

      const again = await paste('cucumber', run.reruns[0], { PACKAGE });
      expect(again.tests).toEqual(['✗ 1.2.1.2 sells 0 [1/1]']);
    });

    it('keeps the numbers under tags, in parallel', async () => {
      const run = await cucumber(['--tags', '@smoke', '--parallel', '2']);
      expect(run.titles, run.output).toEqual(SMOKE);
      expect(run.counters).toEqual(countTo(3));
    });
  });
}
