import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromiumArgs, chromiumPath, run, startPostgres } from '@unflake/lib-testing';
import { startChromedriver, startPageServer } from '@unflake/lib-testing/browsers';
import { beforeAll, expect } from 'vitest';
import { CHECKOUT } from './checkout.ts';

const EXPECTED: Record<string, [exitCode: number, output: string]> = {
  bail: [1, 'Run stopped by the critical failure of "app signs in": 1 test skipped.'],
  conditions: [0, 'Saved'],
  'db-assert': [0, '[{"id":1,"name":"Ada"}]'],
  'expect-lite': [0, 'name: expected "Grace", got "Ada"'],
  numbering: [0, '✓ 1.1 #1.1 shows the title'],
  'promise-chain': [0, '[ 2, 4 ]'],
  races: [1, 'Found 1 race in 1 test'],
  steady: [0, 'Saved'],
};

/** Starts what the jobs need, and returns a check that a package does its job in a folder. */
export function useJobs() {
  const env = { CHECKOUT, SERVICES: '' };
  beforeAll(async () => {
    const [postgres, chromedriver, pages] = await Promise.all([
      startPostgres(),
      startChromedriver(),
      startPageServer(),
    ]);
    env.SERVICES = JSON.stringify({
      postgres: postgres.connection,
      chromedriver: chromedriver.address,
      chromeOptions: { binary: chromiumPath(), args: chromiumArgs() },
      page: pages.serve(
        `<button onclick="fetch(location).then(() => setTimeout(() => (this.textContent = 'Saved'), 100))">Save</button>`,
      ),
    });
    return () => Promise.all([postgres.stop(), chromedriver.stop(), pages.stop()]);
  });

  return async function expectJobDone(node: string, folder: string, name: string, prefix: string) {
    copyFileSync(join(import.meta.dirname, 'fixtures/jobs.cjs'), join(folder, 'jobs.cjs'));
    for (const way of name === 'races' ? ['command'] : ['require', 'import']) {
      const { exitCode, output } = await run(node, ['jobs.cjs', name, way, prefix], {
        cwd: folder,
        env,
      });
      expect(output, way).toContain(EXPECTED[name]![1]);
      expect(exitCode, output).toBe(EXPECTED[name]![0]);
    }
  };
}
