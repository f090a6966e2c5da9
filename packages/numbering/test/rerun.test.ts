import { expect, it } from 'vitest';
import { fixtures, paste, program, withReporter } from './runners.ts';

it("keeps Node's flags, whatever a test does to argv and the folder", async () => {
  const { reruns } = await withReporter.mocha(['--expose-gc', 'meddles.cjs']);
  const again = await paste('suites', reruns[0]);
  expect(again.tests, again.output).toEqual(['✗ 2 meddles [1/1]']);
  expect(again.output).toMatch(/gc is a function\n.*\(meddles\.cjs:5:/);
});

it('goes to the folder that an npm script went to', async () => {
  const { reruns } = await withReporter.jasmine(['example.cjs'], { INIT_CWD: fixtures('') });
  expect((await paste('', reruns[0])).tests).toEqual(['✗ 1.2.1 finds a user [1/1]']);
});

it.each([
  ['jasmine', ['--helper=add-bail.cjs', '--random=false']],
  ['mocha', ['--require=@unflake/bail/mocha']],
] as const)('runs the whole of a stopOnFailure group on %s', async (name, args) => {
  const { reruns } = await withReporter[name]([...args, 'group.cjs']);
  const again = await paste('suites', reruns[0]);
  expect(again.tests, again.output).toEqual(['✓ 2.1 adds [1/2]', '✗ 2.2.1 pays [2/2]']);
});

it("runs the whole of a group on Vitest, with Vitest's flags", async () => {
  const env = { SUITE: 'group.mjs' };
  const vitest = program('vitest/vitest.mjs', 'bail', 'run');
  const { reruns } = await vitest(['--retry', '1', 'group'], env);
  const again = await paste('bail', reruns[0], env);
  expect(again.tests, again.output).toEqual([
    '- 1.1 stands alone',
    '✓ 1.2.1 adds [1/2]',
    '✗ 1.2.2 pays (in €) (attempt 2) [2/2]',
  ]);
});

it.each([
  ['jasmine', ['awaits.mjs']],
  ['mocha', ['awaits.mjs']],
  ['mocha', ['--delay', 'delayed.cjs']],
] as const)('finds a test that is declared after a wait: %s %j', async (name, args) => {
  const { reruns } = await withReporter[name]([...args]);
  const again = await paste('suites', reruns[0]);
  expect(again.tests, again.output).toEqual(['✗ 2.2 fails [1/1]']);
});
