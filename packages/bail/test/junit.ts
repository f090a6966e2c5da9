import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder, type Runner } from './runners.ts';

export function junitContract(name: string, run: Runner) {
  describe(name, () => {
    it.each([
      ['beforeAll', 'one', 'no page'],
      ['afterAllThenTwo', 'next', 'sign-in \\(afterAll\\) failed: no sign-out'],
    ])("puts the hook's failure into the JUnit file, once: %s", async (scenario, spec, message) => {
      const JUNIT = temporaryFolder();
      const { failed } = await run(scenario, { env: { JUNIT } });
      const xml = readdirSync(JUNIT).map((name) => readFileSync(join(JUNIT, name), 'utf8'));
      expect(xml.join()).toMatch(new RegExp(` name="${spec}"[^>]*>\\s*<failure [^>]*${message}`));
      expect(failed).toEqual([spec]);
    });
  });
}
