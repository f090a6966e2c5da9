import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { countTo, modules, runIn, withReporter } from './runners.ts';

const EVERYTHING = [
  '- 1.2 is skipped',
  '- 2.1 waits',
  '✓ 1.1.1 opens',
  '✓ 1.1.2 opens',
  '✓ 1.3.1 lists',
  '✓ 1.3.2 saves',
  '✓ 1.4 closes',
  '✓ 3 stands alone',
];

describe.each([
  { name: 'Jasmine 2.8', start: withReporter.jasmine2, grep: '--filter=' },
  { name: 'Jasmine 3', start: withReporter.jasmine3, grep: '--filter=' },
  { name: 'Jasmine 4', start: withReporter.jasmine4, grep: '--filter=' },
  { name: 'Jasmine', start: withReporter.jasmine, grep: '--filter=' },
  { name: 'Mocha 8', start: withReporter.mocha8, grep: '--grep=' },
  { name: 'Mocha 10', start: withReporter.mocha10, grep: '--grep=' },
  { name: 'Mocha', start: withReporter.mocha, grep: '--grep=' },
])('the reporter on $name', ({ name, start, grep }) => {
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
      '✓ 1.1 passes in the end (attempt 3) [1/4]',
      '✗ 1.2 differs (attempt 3) [2/4]',
      '✓ 3.1 is declared [3/4]',
      '✓ 3.2 is added late [4/5]',
    ]);
    expect(run.output).toMatch(/- {2}"id": 1\n {2}\+ {2}"id": 2/);
    expect(run.totals).toEqual(['3 passed, 2 failed (1 outside a test), 1 not run']);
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
