import { describe, expect, it } from 'vitest';
import { paste, program, temporaryFolder } from '../runners.ts';

const envOf = (PACKAGE: string) => ({ PACKAGE, OUTPUT: temporaryFolder() });
export const playwrightAt =
  (name: string) =>
  (args: string[], env = {}) =>
    program(`${name}/cli.js`, 'playwright', 'test')(args, { ...envOf(name), ...env });

export function playwrightContract(name: string) {
  describe(name, () => {
    const playwright = playwrightAt(name);

    it('leads with the file, reports every kind of result, and reruns a whole group', async () => {
      const run = await playwright([]);
      expect(run.tests, run.output).toEqual([
        '✓ 1.1.1.1 opens [1/4]',
        '✗ 1.1.1.2 differs [2/4]',
        '- 1.1.2 is skipped',
        '~ 1.1.3.1 passes in the end (flaky, attempt 2) [3/4]',
        '- 1.1.4 gives up (no server) [4/4]',
        '✓ 2.1 stands alone [1/4]',
        '✓ 2.2.1 adds [2/4]',
        '✗ 2.2.2 pays [3/4]',
        '- 2.2.3 ships (Group stopped by the failure of "checkout > pays") [4/4]',
      ]);
      for (const text of ['a log line', '-   "id": 2', 'a.cjs:6'])
        expect(run.output).toContain(text);
      expect(run.totals).toEqual(['3 passed, 1 flaky, 2 failed, 3 skipped']);
      expect(run.exitCode).toBe(1);

      const again = await paste('playwright', run.reruns[1], envOf(name));
      expect(again.tests.slice(0, 2)).toEqual(['✓ 2.2.1 adds [1/3]', '✗ 2.2.2 pays [2/3]']);
    });

    it('keeps the numbers under --grep, in each project', async () => {
      const run = await playwright(['--grep', 'ships'], { PROJECTS: '1' });
      expect(run.tests, run.output).toEqual(['✓ 2.2.3 ships [1/1]', '✓ 2.2.3 ships [1/1]']);
      expect(run.output.match(/^2 b.*/gm)).toEqual(['2 b.cjs [wide]', '2 b.cjs [narrow]']);
      expect(run.exitCode).toBe(0);
    });
  });
}
