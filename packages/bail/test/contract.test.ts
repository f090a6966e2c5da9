import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { jasmine, jasmine2, mocha, temporaryFolder, vitest, type Outcome } from './runners.ts';

const runners = [
  { name: 'Jasmine 2.8', run: jasmine2, grep: '--filter=first' },
  { name: 'Jasmine', run: jasmine, grep: '--filter=first' },
  { name: 'Mocha', run: mocha, grep: '--grep=first' },
  { name: 'Vitest', run: vitest, grep: '--testNamePattern=first' },
];

describe.each(runners)('$name', ({ name, run, grep }) => {
  const isJasmine = name.startsWith('Jasmine');
  const title = (...path: string[]) => path.join(name === 'Vitest' ? ' > ' : ' ');
  const reason = `Run stopped by the critical failure of "${title('first', 'signs in')}"`;

  function expectStopped(outcome: Outcome) {
    expect(outcome.skipped, outcome.output).toContain('last');
    expect(outcome.ran).not.toContain('later beforeAll');
    expect(outcome.summaries).toEqual([expect.stringMatching(/^Run stopped by .* "first/)]);
    expect(outcome.exitCode).toBeGreaterThan(0);
  }

  it('skips all that follows a critical failure, and tears down only what it entered', async () => {
    const outcome = await run('stop');
    const test = ['root beforeEach', 'first beforeEach', 'first afterEach', 'root afterEach'];
    expect(outcome.ran, outcome.output).toEqual([
      ...['root beforeAll', 'first beforeAll', ...test, ...test],
      ...['first afterAll', 'root afterAll'],
    ]);
    expect(outcome.failed).toEqual(['cosmetic', 'signs in']);
    expect(outcome.skipped).toEqual(['next', 'left out', 'deep', 'last']);
    if (name !== 'Mocha') expect(outcome.reasonOf('last')).toBe(reason);
    expect(outcome.reasonOf('left out')).not.toBe(reason);
    expect(outcome.summaries).toEqual([`${reason}: 3 tests skipped.`]);
    expect(outcome.exitCode).toBeGreaterThan(0);
    expect(outcome.leftovers).toEqual([]);
  });

  it('leaves a green run green, and says nothing', async () => {
    const outcome = await run('passes');
    expect(outcome, outcome.output).toMatchObject({
      exitCode: 0,
      passed: ['signs in', 'next', 'last'],
      leftovers: [],
    });
    expect(outcome.output).not.toMatch(/stopped|Warning from/);
  });

  it('goes on after ordinary failures and skipped critical tests', async () => {
    const outcome = await run('nothingCritical');
    expect(outcome.passed, outcome.output).toEqual(['passes', 'catches', 'next', 'last']);
    expect(outcome.skipped).toEqual(['left out', 'skips itself']);
    expect(outcome.summaries).toEqual([]);
  });

  it.each([
    'timeout',
    'hidden',
    'criticalError',
    'flagged',
    'when',
    'whenTimeout',
    ...(name === 'Vitest' ? [] : ['done', 'uncaught']),
    ...(isJasmine ? ['expect', 'fail'] : []),
  ])('stops on a failed test: %s', async (scenario) => {
    const outcome = await run(scenario);
    expectStopped(outcome);
    expect(outcome.failed).toContain('signs in');
    expect(outcome.summaries).toEqual([`${reason}: 2 tests skipped.`]);
    expect(outcome.ran).toEqual([]);
  });

  it.each([
    'beforeEachOfCritical',
    'beforeAllOfCritical',
    'criticalBeforeEach',
    'beforeAllTimeout',
    ...(isJasmine ? ['expectInBeforeAll'] : []),
  ])('stops on a failed hook: %s', async (scenario) => {
    const outcome = await run(scenario);
    expectStopped(outcome);
    expect([...outcome.failed, ...outcome.skipped]).toContain('next');
    // Jasmine 2 runs a spec even though its beforeEach has failed.
    if (name !== 'Jasmine 2.8' || !/each/i.test(scenario)) {
      expect(outcome.ran.filter((what) => what !== 'signs in')).toEqual([]);
    }
  });

  it('skips the tests under a critical beforeAll, and still shows its error', async () => {
    const outcome = await run('beforeAll');
    expectStopped(outcome);
    expect(outcome.ran).toEqual(['first afterAll']);
    // Jasmine 2 reports the failure of a beforeAll on the specs.
    const failed = name === 'Jasmine 2.8' ? ['one'] : [];
    expect(outcome.failed).toEqual(failed);
    expect([...failed, ...outcome.skipped]).toEqual(['one', 'two', 'next', 'last']);
    expect(outcome.summaries[0]).toContain(`: ${4 - failed.length} tests skipped.`);
    if (name !== 'Mocha') expect(outcome.reasonOf('two')).toContain('"first (beforeAll)"');
    expect(outcome.output).toContain('no page');
  });

  it('stops on a critical error in an afterAll', async () => {
    const outcome = await run('afterAll');
    expectStopped(outcome);
    expect(outcome.passed).toEqual(['next']);
  });

  it('stops a group, and only that group', async () => {
    const outcome = await run('groups');
    const groupReason = `Group stopped by the failure of "${title('checkout', 'payment', 'pays')}"`;
    expect(outcome, outcome.output).toMatchObject({
      ran: ['adds', 'checkout afterAll', 'finds', 'next', 'later beforeAll', 'last'],
      skipped: ['confirms', 'ships'],
      summaries: [`${groupReason}: 2 tests skipped.`],
    });
    if (name !== 'Mocha') expect(outcome.reasonOf('ships')).toBe(groupReason);
    expect(outcome.exitCode).toBeGreaterThan(0);
  });

  it('refuses stopOnFailure in a test', async () => {
    const outcome = await run('lateGroup');
    expect(outcome.failed).toEqual(['misplaced']);
    expect(outcome.output).toContain('belongs in the body of a describe');
  });

  if (!isJasmine) {
    it('counts only the last attempt', async () => {
      const outcome = await run('retries');
      expect(outcome, outcome.output).toMatchObject({
        passed: ['recovers'],
        failed: ['ends cosmetic', 'signs in'],
        ran: ['attempt', 'attempt'],
        summaries: [`${reason}: 2 tests skipped.`],
      });
    });
  }

  it('does not count tests that a filter leaves out', async () => {
    const outcome = await run('fails', { args: [grep] });
    expect(outcome.summaries, outcome.output).toEqual([`${reason}: 1 test skipped.`]);
    expect(outcome.reasonOf('last')).toBeUndefined();
  });

  it('fails without the set-up', async () => {
    const outcome = await run('passes', { env: { NO_SET_UP: '1' } });
    expect(outcome.output).toContain('critical() cannot stop anything');
    expect(outcome.exitCode).toBeGreaterThan(0);
  });

  it('stops and fails another run that shares UNFLAKE_BAIL_DIR', async () => {
    const shared = join(temporaryFolder(), 'not yet made');
    const env = { UNFLAKE_BAIL_DIR: shared };
    await run('fails', { env });
    expect(readdirSync(shared)).toEqual(['stop']);
    expect(readFileSync(join(shared, 'stop'), 'utf8')).toBe(`${title('first', 'signs in')}\n`);

    const other = await run('passes', { env });
    expect(other, other.output).toMatchObject({
      exitCode: 1,
      ran: [],
      skipped: ['signs in', 'next', 'last'],
      summaries: [`${reason} (read from UNFLAKE_BAIL_DIR): 3 tests skipped.`],
    });
  });
});
