import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { protractor, protractorEnv, runIn, temporaryFolder } from './runners.ts';

const specs = (...names: string[]) => names.map((name) => `specs/${name}.cjs`);
const capabilities = { shardTestFiles: true, maxInstances: 2 };

describe('in one process', () => {
  it('replaces the dots, keeps grep and fails on a failing afterAll', async () => {
    const run = await protractor({ specs: specs('a', 'c') }, ['--grep', 'title|team|exports'], {
      UNFLAKE_ONLY: '1.2,2',
    });
    expect(run.tests).toEqual(['✓ 1.2.2 finds a team [1/2]', '✓ 2.1 exports [2/2]']);
    expect(run.totals).toEqual(['2 passed, 1 failed (1 outside a test)']);
    expect(run.output).not.toContain('Started');
    expect(run.exitCode).toBe(1);
  });

  it('fails on a number that matches nothing', async () => {
    const run = await protractor({ specs: specs('a') }, [], { UNFLAKE_ONLY: '1.1,4' });
    expect(run.tests).toEqual(['✓ 1.1 shows the title [1/1]']);
    expect(run.output).toContain('asks for 4,');
    expect(run.exitCode).toBe(1);
  });

  it('fails on a misspelt option', async () => {
    const run = await protractor({ specs: specs('b'), options: { strat: 2 } });
    expect(run.output).toContain('The numbering plugin has no option "strat"');
    expect(run.exitCode).toBe(1);
  });

  it('numbers Mocha tests, with options, and by the full list of files under --specs', async () => {
    const config = {
      specs: specs('a', 'b'),
      framework: 'mocha',
      capabilities,
      options: { start: 5 },
    };
    const run = await protractor(config, ['--specs', 'specs/b.cjs']);
    expect(run.output).toContain('6 specs/b.cjs');
    expect(run.tests[0]).toMatch(/^✓ 6\.1\.1 .*lists users \[1\/1\]$/);
    expect(run.exitCode).toBe(0);
  });
});

describe('beside other reporters', () => {
  it('replaces the lines of jasmine-spec-reporter, and fails after clearReporters', async () => {
    const run = await protractor({ specs: specs('a'), onPrepare: '../suites/add-others.cjs' });
    expect(run.counters).toEqual(['1/3', '2/3', '3/3']);
    expect(run.output.match(/shows the title/g)).toHaveLength(1);
    expect(run.exitCode).toBe(1);
  });
});

describe('in shards', () => {
  it('goes on after a failure under Mocha', async () => {
    const run = await protractor({ specs: specs('a', 'b'), framework: 'mocha', capabilities });
    expect(run.totals, run.output).toEqual(['3 passed, 1 failed']);
    expect(run.exitCode).toBe(1);
  });

  it('leads with the file, ends with one summary and leaves nothing behind', async () => {
    const TMPDIR = temporaryFolder();
    const run = await protractor(
      { specs: specs('c', 'a', 'b'), capabilities, directConnect: true },
      [],
      { TMPDIR },
    );
    expect(run.titles).toEqual([
      '- 3.1.2 prints',
      '✓ 1.1.1 shows the title',
      '✓ 1.1.2.2 finds a team',
      '✓ 2.1.1 lists users',
      '✓ 3.1.1 exports',
      '✗ 1.1.2.1 finds a user',
    ]);
    expect(run.totals).toEqual(['4 passed, 2 failed (1 outside a test), 1 skipped']);
    expect(run.reruns).toEqual([
      expect.stringMatching(/^UNFLAKE_ONLY=1\.1\.2\.1 node \S+\/bin\/protractor conf\.cjs$/),
      expect.stringMatching(/^UNFLAKE_ONLY=3\.1 /),
    ]);
    expect(run.output.slice(run.output.indexOf('Failures'))).not.toContain('✓');
    expect(readdirSync(TMPDIR).filter((name) => name.startsWith('unflake'))).toEqual([]);
    expect(run.exitCode).toBe(1);
  });

  it.each([
    { UNFLAKE_ONLY: '2.1', exitCode: 0 },
    { UNFLAKE_ONLY: '2.1,3', exitCode: 100 },
  ])('exits with $exitCode for $UNFLAKE_ONLY', async ({ UNFLAKE_ONLY, exitCode }) => {
    const run = await protractor({ specs: specs('a', 'b'), capabilities }, [], { UNFLAKE_ONLY });
    expect(run.tests).toEqual(['✓ 2.1.1 lists users [1/1]']);
    expect(run.output.includes('asks for 3,')).toBe(exitCode !== 0);
    expect(run.exitCode).toBe(exitCode);
  });

  it('moves no number under --suite, and puts files that only it names last', async () => {
    const suites = { smoke: specs('a', 'c') };
    const config = { specs: specs('b', 'c'), suites, capabilities };
    const run = await protractor(config, ['--suite', 'smoke', '--grep', 'title|exports']);
    expect(run.titles).toEqual(['✓ 2.1.1 exports', '✓ 3.1.1 shows the title']);
    expect(run.totals).toEqual(['2 passed, 1 failed (1 outside a test)']);
  });

  it('names the capability when there are several', async () => {
    const run = await protractor({ specs: specs('a'), names: ['wide', 'narrow'] });
    expect(run.output.match(/1\.2\.1 Main page.*/g)).toEqual([
      '1.2.1 Main page › Search › finds a user [narrow]',
      '1.2.1 Main page › Search › finds a user [wide]',
    ]);
    expect(run.totals).toEqual(['4 passed, 2 failed']);
  });

  it('counts a shard that breaks off as a failure', async () => {
    const run = await protractor({ specs: specs('b', 'dies'), capabilities, directConnect: true });
    expect(run.output).toMatch(/specs\/dies\.cjs\n.*This shard ended before its tests did/);
    expect(run.totals).toEqual(['1 passed, 1 failed (1 outside a test)']);
    expect(run.exitCode).not.toBe(0);
  });

  it('sums up each shard alone when a program started the launcher', async () => {
    const env = protractorEnv({ specs: specs('a', 'b', 'c'), capabilities });
    const run = await runIn('protractor', process.execPath, ['launch.cjs'], {
      ...env,
      UNFLAKE_ONLY: '2',
    });
    expect(run.tests).toEqual(['✓ 2.1.1 lists users [1/1]']);
    expect(run.totals.sort()).toEqual(['0 passed', '1 passed']);
    expect(run.exitCode).toBe(0);
  });
});
