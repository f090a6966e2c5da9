import { describe, expect, it } from 'vitest';
import { runPlaywright } from './suite.ts';

describe('withSteady', () => {
  it('makes tests with no waits pass, and fails the checks that came early', async () => {
    const { failures, passes, output } = await runPlaywright([
      '--project=steps',
      '--project=signed in',
      '--workers=2',
      '--fully-parallel',
    ]);

    expect(Object.keys(failures), output).toEqual([
      'early toBeHidden',
      'early not.toBeVisible',
      'early toHaveCount(0)',
      'early waitFor',
      'early isVisible',
    ]);
    expect(passes).toBe(22);
    for (const message of Object.values(failures))
      expect(message).toMatch(
        /@unflake\/steady waited [\d.]+ m?s before this step, for GET \/api\/1000/,
      );
    expect(output).toMatch(/@unflake\/steady waited for the page \d+ times, for [\d.]+ s in all/);
    // The spinner's request never ends, so a wait for it would be listed.
    expect(output).not.toContain('had not settled');
  });

  it('goes ahead without what does not settle, and prints the line that declares it', async () => {
    const { exitCode, output } = await runPlaywright(['--project=unsettled'], {
      OPTIONS: '{ "patience": "2s" }',
    });

    expect(exitCode, output).toBe(0);
    expect(output).toMatch(/had not settled after 2 s[^]*GET \/api\/never\/updates/);
    expect(output).toMatch(/declare it: withSteady\(config, \{ ignoreRequests: .*updates/);
  });

  it('ends a sleep when even the long timers have run', async () => {
    const { exitCode, output } = await runPlaywright(['--project=sleeps'], {
      OPTIONS: '{ "sleeps": "skip" }',
    });

    expect(exitCode, output).toBe(0);
    expect(output).toMatch(/It skipped 5\d\d\.\d s of the 600\.0 s of fixed sleeps/);
  });

  it('leaves the page alone with UNFLAKE_STEADY=off', async () => {
    const { exitCode, output } = await runPlaywright(['--project=off'], { UNFLAKE_STEADY: 'off' });

    expect(exitCode, output).toBe(0);
    expect(output).not.toContain('@unflake/steady');
  });
});
