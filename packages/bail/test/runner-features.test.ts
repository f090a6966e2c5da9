import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { junitContract } from './junit.ts';
import {
  cucumber,
  fixtures,
  jasmine,
  jasmine2,
  jest,
  mocha,
  playwright,
  temporaryFolder,
  vitest,
} from './runners.ts';

describe('Jasmine', () => {
  it('loads through requires, and warns of the random order that is its default', async () => {
    const { exitCode, output } = await jasmine('passes', {
      args: ['--config=jasmine/requires.json'],
    });
    expect(output.match(/a critical spec may run last/g), output).toHaveLength(1);
    expect(exitCode).toBe(0);
  });

  it('outlasts clearReporters', async () => {
    const outcome = await jasmine('fails', { env: { CLEAR_REPORTERS: '1' } });
    expect(outcome.skipped).toEqual(['next', 'last']);
  });

  junitContract('Jasmine 2.8', jasmine2);
  junitContract('Jasmine', jasmine);

  it('refuses parallel mode', async () => {
    const { exitCode, output } = await jasmine('passes', {
      args: ['--config=jasmine/requires.json', '--parallel=2'],
    });
    expect(output).toContain("cannot work in Jasmine's parallel mode");
    expect(exitCode).toBeGreaterThan(0);
  });
});

describe('Mocha', () => {
  it('leaves the title of a critical hook as it is', async () => {
    const { output } = await mocha('beforeAll', { env: { REPORTER: 'xunit' } });
    expect(output).toMatch(/name="&#x22;before all&#x22; hook for &#x22;one&#x22;".*no page/);
  });

  it('skips thousands of tests, and does not trip --forbid-pending or --check-leaks', async () => {
    const { exitCode, output, summaries } = await mocha('many', {
      args: ['--forbid-pending', '--check-leaks'],
      env: { REPORTER: 'dot' },
    });
    expect(output).toContain('5002 pending');
    expect(summaries[0]).toContain('5002 tests skipped');
    expect(exitCode).toBe(1);
  });
});

describe('Vitest', () => {
  it('keeps fixtures, cases, it.fails and concurrent tests apart from critical failures', async () => {
    const outcome = await vitest('', { env: { FILES: 'features' } });
    expect(outcome, outcome.output).toMatchObject({
      passed: ['gets fixtures', 'gets cases', 'is meant to fail', 'hoisted', 'overlapping'],
      failed: ['cosmetic', 'overlapping cosmetic', 'signs in'],
      skipped: ['next'],
    });
  });

  it('takes when from the config, closure and all, before the next test starts', async () => {
    const outcome = await vitest('when', { env: { WHEN_IN_CONFIG: '1' } });
    expect(outcome, outcome.output).toMatchObject({
      failed: ['cosmetic', 'signs in'],
      skipped: ['next', 'last'],
      summaries: [expect.stringContaining('"first > signs in": 2 tests skipped.')],
    });
  });

  it("refuses to replace the project's own runner", async () => {
    const { exitCode, output } = await vitest('passes', {
      env: { OWN_RUNNER: join(fixtures, 'log.cjs') },
    });
    expect(output).toContain('brings its own Vitest runner');
    expect(exitCode).toBe(1);
  });
});

describe('Jest', () => {
  it("keeps the project's environment, and its events", async () => {
    const outcome = await jest('fails', { env: { ENVIRONMENT: '1' } });
    expect(outcome, outcome.output).toMatchObject({
      ran: ['screenshot of signs in'],
      skipped: ['next', 'last'],
    });
  });
});

describe('Playwright', () => {
  it('knows the tag, soft assertions, test.fail, fixtures and groups from a loop', async () => {
    const outcome = await playwright('', { env: { FILES: 'features' } });
    expect(outcome, outcome.output).toMatchObject({
      passed: ['gets fixtures', 'is meant to fail', 'opens south', 'sells south'],
      failed: ['opens north', 'signs in'],
      skipped: ['sells north', 'next'],
    });
  });
});

describe('Cucumber', () => {
  it('stops after a critical After hook', async () => {
    const outcome = await cucumber('criticalAfter');
    expect(outcome, outcome.output).toMatchObject({ failed: ['next'], skipped: ['last'] });
  });

  it('tells other machines of a critical BeforeAll', async () => {
    const shared = temporaryFolder();
    const { exitCode } = await cucumber('criticalBeforeAll', { env: { UNFLAKE_BAIL_DIR: shared } });
    expect(existsSync(join(shared, 'stop'))).toBe(true);
    expect(exitCode).toBe(1);
  });
});
