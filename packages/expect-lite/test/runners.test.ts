import { join } from 'node:path';
import { chromedriverPath, chromiumArgs, chromiumPath, run } from '@unflake/lib-testing';
import { expect, it } from 'vitest';

const cwd = join(import.meta.dirname, 'fixtures');
const bin = (name: string) => join(import.meta.dirname, '../../../node_modules/.bin', name);
const node = (args: string[], env = {}) => run(process.execPath, args, { cwd, env });

const jestConfig = JSON.stringify({ rootDir: cwd, testRegex: '\\.cjs$', transform: {} });
const runners = {
  jasmine: (file: string) => node([bin('jasmine'), '--no-color', file]),
  mocha: (file: string) => node([bin('mocha'), '--no-color', file]),
  jest: (file: string) => node([bin('jest'), '--config', jestConfig, '--runTestsByPath', file]),
};

it.each([
  ['jasmine', '3 specs, 2 failures'],
  ['mocha', '2 failing'],
  ['jest', '2 failed, 1 passed'],
] as const)('fails, guards and lets the process exit under %s', async (runner, summary) => {
  const { exitCode, output } = await runners[runner]('guarded.cjs');
  expect(output).toContain(summary);
  expect(output).toContain('users[0].email: expected "a@x", got "b@x"');
  expect(output).not.toContain('unrelated');
  expect(output).toMatch(/guarded\.cjs:17:5: no matcher was called/);
  expect(output).toMatch(/guarded\.cjs:18:\d+: the assertion was not awaited/);
  expect(exitCode).not.toBe(0);
});

it.each([
  ['jasmine', '5 specs, 0 failures'],
  ['jest', '5 passed, 5 total'],
] as const)('works with the placeholders and spies of %s', async (runner, summary) => {
  const { exitCode, output } = await runners[runner]('placeholders.cjs');
  expect(output).toContain(summary);
  expect(exitCode).toBe(0);
});

it('does not swallow a failure that nobody awaited', async () => {
  const { exitCode, output } = await node(['unguarded.cjs']);
  expect(output).toContain('Expected 1 to be 2.');
  expect(exitCode).toBe(1);
});

it('shares the guard and placeholders between its two builds', async () => {
  expect(await node(['both-builds.mjs'])).toEqual({ exitCode: 0, output: 'They work together.\n' });
});

it.each([
  [true, 18, 7],
  [false, 10, 0],
])('handles Protractor’s promises, control flow: %s', async (controlFlow, specs, wrong) => {
  const chromeOptions = { binary: chromiumPath(), args: chromiumArgs() };
  const settings = { chromeDriver: chromedriverPath(), chromeOptions, controlFlow };
  const { exitCode, output } = await node([bin('protractor'), 'protractor.conf.cjs'], {
    FIXTURE_SETTINGS: JSON.stringify(settings),
  });
  expect(output).toContain(`${specs} specs, ${wrong} failures`);
  expect(output.match(/^\d+\) Protractor with no await, fails/gm) ?? []).toHaveLength(wrong);
  expect(exitCode).toBe(wrong > 0 ? 1 : 0);
});
