import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { EVERYTHING, reporterContract } from './contract/reporter.ts';
import { modules, runIn, withReporter } from './runners.ts';

// Protractor 7 brings Jasmine 2.8.
reporterContract('Jasmine 2.8', withReporter.jasmine2);
reporterContract('Jasmine', withReporter.jasmine);
reporterContract('Mocha', withReporter.mocha);

describe.each(['jasmine2', 'jasmine'] as const)('%s', (name) => {
  it('keeps the numbers in random order', async () => {
    const run = await withReporter[name](['outline.cjs', '--random=true', '--seed=4321']);
    expect(run.titles).toEqual(EVERYTHING);
    const order = run.tests.map((line) => line.slice(2));
    expect(order).not.toEqual([...order].sort());
    expect(run.output).toContain('Random order, with seed 4321.');
  });

  it('gives the reason for a skip', async () => {
    const run = await withReporter[name](['hooks.cjs'], { REASON: 'no server' });
    expect(run.titles).toContain('- 2.1 gives up (no server)');
  });
});

describe('parallel mode is refused', () => {
  it.each([
    ['--reporter', () => withReporter.jasmine(['outline.cjs', '--parallel=2'])],
    [
      'a helper',
      () =>
        runIn('suites', `${modules}/.bin/jasmine`, [
          '--parallel=2',
          '--helper=add-reporter.cjs',
          'outline.cjs',
        ]),
    ],
    ['Mocha', () => withReporter.mocha(['outline.cjs', '--parallel', '--jobs=2'])],
  ])('with %s', async (_, start) => {
    const run = await start();
    expect(run.output).toMatch(/run without --parallel/i);
    expect(run.exitCode).not.toBe(0);
  });
});

describe('Mocha', () => {
  it('copes with retries, blocked tests and tests that are added late', async () => {
    const run = await withReporter.mocha(['mocha-only.cjs']);
    expect(run.tests).toEqual([
      '~ 1.1 passes in the end (flaky, attempt 3) [1/4]',
      '✗ 1.2 differs (attempt 3) [2/4]',
      '✓ 3.1 is declared [3/4]',
      '✓ 3.2 is added late [4/5]',
    ]);
    expect(run.output).toMatch(/- {2}"id": 1\n {2}\+ {2}"id": 2/);
    expect(run.totals).toEqual(['3 passed (1 flaky), 2 failed (1 outside a test), 1 not run']);
  });

  it('takes options from the command line', async () => {
    const options = 'numberTests=false,start=0,format=[{number}]';
    const run = await withReporter.mocha(['example.cjs', '-O', options]);
    expect(run.output).toMatch(/^\[0\] Main page\n {2}✓ shows the title .*\n {2}\[0\.1\] Search/);
    expect(run.reruns[0]).toMatch(/^UNFLAKE_ONLY=0\.1 /);
  });

  it('prints a command that reruns just the failure', async () => {
    const { reruns } = await withReporter.mocha(['example.cjs']);
    const again = await runIn('suites', 'sh', ['-c', reruns[0]!]);
    expect(again.tests).toEqual(['✗ 1.2.1 finds a user [1/1]']);
  });

  it('prints what the README shows', async () => {
    const { output } = await withReporter.mocha(['example.cjs']);
    const timeless = (text: string) =>
      text.replace(/ in [\d.]+ m?s$/m, '').replace(/node \S+mocha\.js/, 'npx mocha');
    const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8');
    expect(timeless(readme)).toContain(timeless(output));
  });
});
