import { tmpdir } from 'node:os';
import { run } from '@unflake/lib-testing';
import { expect, it } from 'vitest';
import { runIn } from '../runners.ts';

const REPORTER = '--reporter=@unflake/numbering/vitest';

/** npm fetches it on first use. As a dependency, it would bring a second Vite into every install. */
async function vitestAt(version: string) {
  const npx = ['--yes', `--package=vitest@${version}`, '--call', 'command -v vitest'];
  const { output } = await run('npx', npx, { cwd: tmpdir() });
  const program = /^\/.*vitest$/m.exec(output)?.[0];
  if (!program) throw new Error(`Could not get Vitest ${version}:\n${output}`);
  return (args: string[], env = {}) => runIn('old-vitest', program, ['run', ...args], env);
}

it('numbers on Vitest 3.0, where bail names the version that it needs', async () => {
  const vitest = await vitestAt('3.0.9');
  const numbered = await vitest([REPORTER]);
  expect(numbered.counters, numbered.output).toEqual(['1/4', '2/4', '3/4', '4/4']);
  expect(numbered.titles).toContain('✗ 1.1.2.1 finds a user');
  expect(numbered.totals).toEqual(['3 passed, 1 failed, 1 skipped']);

  const refused = await vitest([], { BAIL: '1' });
  expect(refused.output).toContain('@unflake/bail needs Vitest 4.1 or later, but got 3.0.9.');
  expect(refused.exitCode).toBe(1);
});

it('fails at the start on Vitest 2.1', async () => {
  const vitest = await vitestAt('2.1.9');
  const numbered = await vitest([REPORTER, '-t', 'saves']);
  expect(numbered.output).toContain('@unflake/numbering needs Vitest 3 or later, but got 2.1.9.');
  expect(numbered.exitCode).toBe(1);

  const bailed = await vitest(['-t', 'saves'], { BAIL: '1' });
  expect(bailed.output).toContain('@unflake/bail needs Vitest 4.1 or later, but got 2.1.9.');
  expect(bailed.exitCode).toBe(1);
});
