import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder, type Outcome, type Runner } from './runners.ts';

const FILTERS = {
  Jasmine: '--filter=first',
  Mocha: '--grep=first',
  Vitest: '--testNamePattern=first',
  Jest: '--testNamePattern=first',
  Playwright: '--grep=first',
  Cucumber: '--name=signs in|next',
};

/**
 * What every runner does.
 * @param name the runner, and its version unless that is the newest
 * @param depth `'core'` leaves out the variations, for a version that shares its code with another
 */
export function contract(name: string, run: Runner, depth: 'full' | 'core' = 'full') {
  const family = name.split(' ')[0] as keyof typeof FILTERS;
  const is = (...names: string[]) => names.includes(family) || names.includes(name);
  const title = (...path: string[]) => path.join(is('Jasmine', 'Mocha') ? ' ' : ' > ');
  const reason = `Run stopped by the critical failure of "${title('first', 'signs in')}"`;
  const showsReasons = !is('Mocha', 'Jest');
  const hasSuiteHooks = !is('Cucumber');

  function expectStopped(outcome: Outcome) {
    expect(outcome.skipped, outcome.output).toContain('last');
    expect(outcome.ran).not.toContain('later beforeAll');
    expect(outcome.summaries).toEqual([expect.stringMatching(/^Run stopped by .* "first/)]);
    expect(outcome.exitCode).toBeGreaterThan(0);
  }

  function core() {
    it('skips all that follows a critical failure, and tears down only what it entered', async () => {
      const outcome = await run('stop');
      const test = ['root beforeEach', 'first beforeEach', 'first afterEach', 'root afterEach'];
      const entered = (...inside: string[]) => [
        ...['root beforeAll', 'first beforeAll'],
        ...inside,
        ...['first afterAll', 'root afterAll'],
      ];
      // After each failure, Playwright starts afresh in a new worker.
      const hooks = is('Playwright')
        ? [...entered(...test), ...entered(...test)]
        : entered(...test, ...test);
      expect(outcome.ran, outcome.output).toEqual(
        hasSuiteHooks ? hooks : ['before cosmetic', 'before signs in'],
      );
      expect(outcome.failed).toEqual(['cosmetic', 'signs in']);
      expect(outcome.skipped).toEqual(
        hasSuiteHooks ? ['next', 'left out', 'deep', 'last'] : ['next', 'last'],
      );
      if (showsReasons) expect(outcome.reasonOf('last')).toBe(reason);
      expect(outcome.reasonOf('left out')).not.toBe(reason);
      expect(outcome.summaries).toEqual([`${reason}: ${hasSuiteHooks ? 3 : 2} tests skipped.`]);
      expect(outcome.exitCode).toBeGreaterThan(0);
      expect(outcome.leftovers).toEqual([]);
    });

    it('skips just the group after a critical failure in it, with only: critical', async () => {
      const outcome = await run('containedGroups');
      const culprit = title('checkout', ...(hasSuiteHooks ? ['payment'] : []), 'pays');
      expect(outcome, outcome.output).toMatchObject({
        failed: ['cosmetic', 'pays'],
        skipped: ['confirms', 'ships'],
        passed: ['adds', 'next', 'last'],
        summaries: [`Group stopped by the critical failure of "${culprit}": 2 tests skipped.`],
      });
      expect(outcome.exitCode).toBeGreaterThan(0);
    });

    if (!is('Jasmine', 'Jest 29')) {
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
  }

  function variations() {
    it('leaves a green run green, and says nothing', async () => {
      const outcome = await run('passes');
      expect(outcome, outcome.output).toMatchObject({
        exitCode: 0,
        passed: ['signs in', 'next', 'last'],
        leftovers: [],
      });
      expect(outcome.output).not.toMatch(/stopped|Warning from/);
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
      'whenTimeout',
      // Playwright keeps only an error's text.
      ...(is('Playwright') ? [] : ['flagged', 'when']),
      ...(is('Vitest', 'Playwright') ? [] : ['done']),
      ...(is('Jasmine', 'Mocha') ? ['uncaught'] : []),
      ...(is('Jasmine') ? ['expect', 'fail'] : []),
      ...(is('Cucumber') ? ['undefinedStep'] : []),
    ])('stops on a failed test: %s', async (scenario) => {
      const outcome = await run(scenario);
      expectStopped(outcome);
      expect(outcome.failed).toContain('signs in');
      expect(outcome.summaries).toEqual([`${reason}: 2 tests skipped.`]);
      expect(outcome.ran).toEqual([]);
    });

    it.each([
      'beforeEachOfCritical',
      'criticalBeforeEach',
      ...(hasSuiteHooks ? ['beforeAllTimeout'] : []),
      // Jasmine 3 runs the critical spec all the same, and passes it.
      ...(hasSuiteHooks && !is('Jasmine 3') ? ['beforeAllOfCritical'] : []),
      ...(is('Jasmine') ? ['expectInBeforeAll'] : []),
    ])('stops on a failed hook: %s', async (scenario) => {
      const outcome = await run(scenario);
      expectStopped(outcome);
      expect([...outcome.failed, ...outcome.skipped]).toContain('next');
      // These run a spec even though its beforeEach has failed.
      if (!is('Jasmine 2.8', 'Jasmine 3') || !/each/i.test(scenario)) {
        expect(outcome.ran.filter((what) => what !== 'signs in')).toEqual([]);
      }
    });

    it('stops a group, and only that group', async () => {
      const outcome = await run('groups');
      const culprit = title('checkout', ...(hasSuiteHooks ? ['payment'] : []), 'pays');
      const groupReason = `Group stopped by the failure of "${culprit}"`;
      expect(outcome, outcome.output).toMatchObject({
        passed: ['adds', 'finds', 'next', 'last'],
        skipped: ['confirms', 'ships'],
        summaries: [`${groupReason}: 2 tests skipped.`],
      });
      if (hasSuiteHooks) {
        const hooks = ['checkout afterAll', 'finds', 'next', 'later beforeAll', 'last'];
        // Playwright's next worker enters the rest of the group, to skip its tests.
        const entered = is('Playwright')
          ? ['checkout afterAll', 'delivery beforeAll', 'delivery afterEach', 'delivery afterAll']
          : [];
        expect(outcome.ran).toEqual(['adds', ...entered, ...hooks]);
      }
      if (showsReasons) expect(outcome.reasonOf('ships')).toBe(groupReason);
      expect(outcome.exitCode).toBeGreaterThan(0);
    });

    it('does not count tests that a filter leaves out', async () => {
      const outcome = await run('fails', { args: [FILTERS[family]] });
      expect(outcome.summaries, outcome.output).toEqual([`${reason}: 1 test skipped.`]);
      expect(outcome.reasonOf('last')).toBeUndefined();
    });

    it('fails without the set-up', async () => {
      const outcome = await run('passes', { env: { NO_SET_UP: '1' } });
      expect(outcome.output).toContain('critical() cannot stop anything');
      expect(outcome.exitCode).toBeGreaterThan(0);
    });
  }

  function suites() {
    it('skips the tests under a critical beforeAll, and still shows its error', async () => {
      const outcome = await run('beforeAll');
      expectStopped(outcome);
      expect(outcome.ran).toEqual([
        ...(is('Playwright') ? ['second beforeAll'] : []),
        'first afterAll',
      ]);
      // Where only a test can carry the error into every report, the first one fails.
      const failed = is('Mocha', 'Vitest') ? [] : ['one'];
      expect(outcome.failed).toEqual(failed);
      expect([...failed, ...outcome.skipped]).toEqual(['one', 'two', 'next', 'last']);
      // Playwright itself leaves out the rest of the hook's suite.
      const count = is('Playwright') ? '1 test' : `${4 - failed.length} tests`;
      expect(outcome.summaries[0]).toContain(`: ${count} skipped.`);
      if (is('Jasmine', 'Vitest')) expect(outcome.reasonOf('two')).toContain('"first (beforeAll)"');
      expect(outcome.output).toContain('no page');
    });

    it('stops on a critical error in an afterAll', async () => {
      const outcome = await run('afterAll');
      expect(outcome.ran, outcome.output).toEqual(['next']);
      // Jasmine's JUnit reporters show only the failures of specs.
      expect(is('Jasmine') ? outcome.failed : outcome.skipped).toEqual(['last']);
      expect(outcome.summaries).toEqual([expect.stringMatching(/^Run stopped by .* "first/)]);
      expect(outcome.exitCode).toBeGreaterThan(0);
    });

    it('refuses stopOnFailure in a test', async () => {
      const outcome = await run('lateGroup');
      expect(outcome.failed).toEqual(['misplaced']);
      expect(outcome.output).toContain('belongs in the body of a describe');
    });
  }

  describe(name, () => {
    core();
    if (depth === 'core') return;
    variations();
    if (hasSuiteHooks) suites();
  });
}
