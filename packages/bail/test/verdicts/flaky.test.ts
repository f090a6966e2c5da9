import { expect, it } from 'vitest';
import { planOf, run, test } from './examples.ts';
import { cucumber, mocha, playwright, protractor, vitest } from './runners.ts';

const plan = planOf(2, [test('a1', 'pass'), test('a2', 'fail', 'fail', 'pass')]);

it.each([vitest, mocha(), cucumber()])(
  '$name shows a flaky test and its first error',
  async (runner) => {
    const { output, totals, exitCode } = await run(runner, plan);
    expect(output).toMatch(/~ 1(\.1)?\.2 a2 \(flaky, attempt 3\)/);
    expect(output).toMatch(/^Flaky\n\n1(\.1)?\.2 .*a › a2\n[^]*a2 broke on try 1/m);
    expect(output).not.toMatch(/broke on try 2|unflake-races/);
    expect(totals).toBe('3 passed (1 flaky)');
    expect(exitCode).toBe(0);
  },
);

it("gives the command for a flaky test of Protractor's, which runs just that test", async () => {
  const title = `it's $HOME (1) "a2"`;
  const quoted = `'^a it'\\''s \\$HOME \\(1\\) "a2"$'`;
  const odd = planOf(1, [
    test('a1', 'pass'),
    test(title, 'fail', 'pass'),
    test(`${title}!`, 'pass'),
  ]);
  const { output, paste } = await run(protractor('mocha'), odd);
  expect(output).toContain(`${title} broke on try 1`);
  const command = /Find the race: npx unflake-races -- (.*)/.exec(output)?.[1];
  expect(command).toBe(
    `npx protractor conf.cjs --specs a.spec.cjs --grep ${quoted} --mochaOpts.grep ${quoted}`,
  );
  expect(await paste(command!)).toEqual([title, title]);
});

it("gives the command for a flaky test of Playwright's", async () => {
  const args = ['--config', 'playwright.config.cjs', '--retries=2'];
  const { output, totals, paste } = await run(playwright(), plan, args);
  expect(output).toMatch(/^Flaky\n\n1\.1\.2 a\.spec\.cjs › a › a2\n {2}Error: a2 broke on try 1/m);
  expect(totals).toBe('2 passed, 1 flaky');
  const command = /Find the race: npx unflake-races -- (.*)/.exec(output)?.[1];
  expect(command).toBe('npx playwright test a.spec.cjs:1 --config playwright.config.cjs');
  // A generated file declares all of its tests on one line.
  expect(await paste(command!)).toEqual(['a1', 'a2', 'a2', 'a2']);
});
