import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { protractor, temporaryFolder } from './runners.ts';
import { expectAllThreeStopped } from './three-files.ts';

it('stops three shards, running or not yet started, and sums them up once', async () => {
  const outcome = await protractor('', { env: { SHARDED: '1', BROWSER_NEEDED: '1' } });
  expectAllThreeStopped(outcome);
  expect(outcome.reasonOf('c1')).toBe('Run stopped by the critical failure of "a signs in"');
});

it('counts the shards that --specs gives, and fails when another machine has stopped', async () => {
  const shared = temporaryFolder();
  writeFileSync(join(shared, 'stop'), 'far away\n');
  const outcome = await protractor('', {
    args: ['--specs', 'files/b.cjs,files/c.cjs'],
    env: { SHARDED: '1', UNFLAKE_BAIL_DIR: shared },
  });
  expect(outcome.summaries, outcome.output).toEqual([
    'Run stopped by the critical failure of "far away" (read from UNFLAKE_BAIL_DIR): 4 tests skipped.',
  ]);
  expect(outcome).toMatchObject({ exitCode: 1, ran: [], leftovers: [] });
});

it('prints the count so far when the shards cannot be counted', async () => {
  const shared = temporaryFolder();
  writeFileSync(join(shared, 'stop'), 'far away\n');
  const outcome = await protractor('passes', {
    env: { TWO_BROWSERS: '1', UNFLAKE_BAIL_DIR: shared },
  });
  expect(outcome.summaries, outcome.output).toHaveLength(2);
  expect(outcome.summaries).toContainEqual(expect.stringContaining(': 6 tests skipped.'));
  expect(outcome.exitCode).toBe(1);
});

it('fails on a misspelt option', async () => {
  const { exitCode, output } = await protractor('passes', { env: { MISSPELT: '1' } });
  expect(output).toContain('The bail plugin has no option "wen"');
  expect(exitCode).toBe(1);
});

it('exits with 1 when only an afterAll failed', async () => {
  const outcome = await protractor('afterAll', { args: ['--grep=first'] });
  expect(outcome, outcome.output).toMatchObject({ exitCode: 1, failed: [], passed: ['next'] });
});

it('exits with 1 when an afterAll stopped only a group', async () => {
  const outcome = await protractor('groupAfterAll', { args: ['--grep=pays'] });
  expect(outcome, outcome.output).toMatchObject({ exitCode: 1, failed: [], passed: ['pays'] });
});

it("takes when from the plugin's entry, and leaves grep alone", async () => {
  const outcome = await protractor('when', {
    args: ['--grep=first'],
    env: { WHEN_IN_CONFIG: '1' },
  });
  expect(outcome, outcome.output).toMatchObject({
    exitCode: 1,
    failed: ['cosmetic', 'signs in'],
    skipped: ['next'],
    summaries: ['Run stopped by the critical failure of "first signs in": 1 test skipped.'],
  });
});

it('sees an error from the control flow', async () => {
  const outcome = await protractor('controlFlow', { env: { CONTROL_FLOW: '1' } });
  expect(outcome, outcome.output).toMatchObject({
    exitCode: 1,
    ran: [],
    skipped: ['next', 'last'],
  });
});

it('works with Mocha as the framework', async () => {
  const outcome = await protractor('fails', { env: { FRAMEWORK: 'mocha' } });
  expect(outcome, outcome.output).toMatchObject({
    exitCode: 1,
    ran: [],
    summaries: ['Run stopped by the critical failure of "first signs in": 2 tests skipped.'],
  });
});

it('sums up and cleans up although a shard was killed', async () => {
  const outcome = await protractor('fails', {
    args: ['--specs', 'protractor/killed.cjs,jasmine/spec.cjs'],
    env: { SHARDED: '1', INSTANCES: '1', BROWSER_NEEDED: '1' },
  });
  expect(outcome, outcome.output).toMatchObject({
    summaries: ['Run stopped by the critical failure of "first signs in": 2 tests skipped.'],
    leftovers: [],
  });
  expect(outcome.output).toContain('#01-0 failed with exit code: null');
  expect(outcome.exitCode).toBeGreaterThan(0);
});

it('fails although the shard that stopped the run exits with 0', async () => {
  const outcome = await protractor('passes', {
    args: ['--specs', 'protractor/exits.cjs,mocha/spec.cjs'],
    env: { FRAMEWORK: 'mocha', SHARDED: '1', INSTANCES: '1' },
  });
  expect(outcome.skipped, outcome.output).toHaveLength(3);
  expect(outcome.exitCode).toBeGreaterThan(0);
});

it("stops Cucumber's later shards, with no line but the plugin", async () => {
  const outcome = await protractor('hidden', {
    env: { FRAMEWORK: 'custom', SHARDED: '1', INSTANCES: '1' },
  });
  expect(outcome, outcome.output).toMatchObject({
    exitCode: 1,
    skipped: ['next', 'last'],
    summaries: ['Run stopped by the critical failure of "first > signs in": 2 tests skipped.'],
    leftovers: [],
  });
});

it('fails a Cucumber run that another machine has stopped', async () => {
  const shared = temporaryFolder();
  writeFileSync(join(shared, 'stop'), 'far away\n');
  const env = { FRAMEWORK: 'custom', UNFLAKE_BAIL_DIR: shared };
  const outcome = await protractor('passes', { env });
  expect(outcome, outcome.output).toMatchObject({ exitCode: 1, ran: [] });
  expect(outcome.summaries).toEqual([expect.stringContaining('3 tests skipped')]);
});

it("exits with 1 although clearReporters has removed Protractor's reporter", async () => {
  const outcome = await protractor('fails', { env: { CLEAR_REPORTERS: '1' } });
  expect(outcome, outcome.output).toMatchObject({ exitCode: 1, skipped: ['next', 'last'] });
});
