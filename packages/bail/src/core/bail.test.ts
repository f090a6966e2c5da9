import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchersFolder, RunFolder } from '@unflake/lib-runners';
import { afterEach, expect, it, vi } from 'vitest';
import { temporaryFolder } from '../../test/runners.ts';
import { Bail } from './bail.ts';

const criticalFailure = (name: string) => ({ name, critical: true, errors: [], suites: [] });

afterEach(() => vi.unstubAllEnvs());

it('keeps the first culprit, whichever process fails next', () => {
  const folder = new RunFolder(temporaryFolder());
  const [one, two] = [new Bail(folder), new Bail(folder)];
  one.failed(criticalFailure('first'));
  two.failed(criticalFailure('second'));
  expect(two.reasonToSkip([])).toContain('"first"');
  expect([one.raisedStop, two.raisedStop]).toEqual([true, false]);
});

it('keeps a title on one short line, in the summary and in the shared file', () => {
  const shared = temporaryFolder();
  vi.stubEnv('UNFLAKE_BAIL_DIR', shared);
  const bail = new Bail();
  bail.failed(criticalFailure(`a\n\x1b[2J${'b'.repeat(5000)}`));
  expect(bail.summary()).toMatch(/^[ -~…]{1,320}$/);
  expect(readFileSync(join(shared, 'stop'), 'utf8')).toMatch(/^a\\n[ -~…]{1,250}\n$/);
});

it('refuses a UNFLAKE_BAIL_DIR that is no folder', () => {
  const file = join(temporaryFolder(), 'file');
  writeFileSync(file, '');
  vi.stubEnv('UNFLAKE_BAIL_DIR', file);
  expect(() => new Bail()).toThrow('UNFLAKE_BAIL_DIR must be a folder that can be written to');
});

it('sums up many groups in a bounded line', () => {
  const bail = new Bail();
  for (const name of 'abcde') {
    const suites = [{}];
    bail.addGroup(suites[0]!);
    bail.failed({ name, critical: false, errors: [], suites });
    bail.countSkip(bail.reasonToSkip(suites)!);
  }
  expect(bail.summary()).toMatch(/"c": 1 test skipped\. 2 more groups stopped: 2 tests skipped\.$/);
});

it('lets only the innermost group that asks for it contain a critical failure', () => {
  const bail = new Bail();
  const [outer, steps, inner] = [{}, {}, {}];
  bail.addGroup(outer, { only: 'critical' });
  bail.addGroup(steps);
  bail.addGroup(inner, { only: 'critical' });
  bail.failed({ ...criticalFailure('pays'), suites: [outer, steps, inner] });
  expect([outer, steps, inner].map((suite) => bail.reasonToSkip([suite]))).toEqual([
    undefined,
    'Group stopped by the failure of "pays"',
    'Group stopped by the critical failure of "pays"',
  ]);
});

it('gives shards a folder by their launcher, and none of an earlier launcher with its id', () => {
  vi.stubEnv('TMPDIR', temporaryFolder());
  RunFolder.open('bail', process.ppid, 'an earlier start').write('stop', 'stale');
  const { path } = launchersFolder('bail');
  expect(path).toContain(`-${process.ppid}-`);
  expect(launchersFolder('bail').path).toBe(path);
  expect(new RunFolder(path).read('stop')).toBeUndefined();
});
