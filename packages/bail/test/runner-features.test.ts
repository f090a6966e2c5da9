import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fixtures, jasmine, mocha, vitest } from './runners.ts';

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

  it('refuses parallel mode', async () => {
    const { exitCode, output } = await jasmine('passes', {
      args: ['--config=jasmine/requires.json', '--parallel=2'],
    });
    expect(output).toContain("cannot work in Jasmine's parallel mode");
    expect(exitCode).toBeGreaterThan(0);
  });
});

describe('Mocha', () => {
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
