import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { failuresIn } from '../soak/outcomes.mts';
import { runSetup } from './run-setup.ts';

describe('The run that fails on purpose', () => {
  let output: string;
  let exitCode: number | null;

  beforeAll(async () => void ({ output, exitCode } = await runSetup('failing')));

  it('exits with 1', () => {
    expect(exitCode).toBe(1);
  });

  it('numbers each spec, and goes on until the critical failure', () => {
    expect(output.match(/(?<=^ {2})[✓✗-] \d\.\d/gm)?.join(', ')).toBe(
      '✗ 1.1, ✗ 1.2, ✗ 1.3, ✗ 1.4, ✓ 1.5, ✗ 2.1, - 2.2, - 3.1',
    );
    expect(output).toContain('1 passed, 5 failed, 2 skipped');
    expect(output).toContain('Rerun: UNFLAKE_ONLY=1.3 npx protractor setups/failing/');
  });

  it.each([
    /to match 11 elements\.\s+(Saw|It stayed at) .*10 elements/,
    /Team: expected "Sales", got "Engineering"/,
    /users: expected 1 inserted row, but found 2[^]*25 +"Ines Moreau"/,
    /no matcher was called/,
    /failIf held\. It was watching for .*#sign-in.*role: "alert"/,
  ])('explains a failure with %s', (message) => {
    expect(output).toMatch(message);
  });

  it("names the spec's own line", () => {
    const source = readFileSync(
      join(__dirname, '../setups/failing/fail-on-purpose.spec.ts'),
      'utf8',
    );
    const line = source.split('\n').findIndex((text) => text.includes('count(users.rows, 11)')) + 1;

    expect(output).toContain(`fail-on-purpose.spec.ts:${line}:`);
  });

  it('says why it stopped', () => {
    expect(output).toContain('critical failure of "A critical failure signs in": 2 tests skipped.');
  });

  it('is a report that the soak can read', () => {
    const failures = failuresIn(output, exitCode);

    expect(failures).toHaveLength(5);
    expect(failures.at(-1)).toBe('A critical failure › signs in');
  });
});
