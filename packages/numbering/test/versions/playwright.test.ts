import { expect, it } from 'vitest';
import { playwrightAt, playwrightContract } from '../contract/playwright.ts';

playwrightContract('playwright146');

it('does not ignore UNFLAKE_ONLY in silence on a version that cannot obey it', async () => {
  const run = await playwrightAt('playwright146')(['--grep=alone'], { UNFLAKE_ONLY: '1' });
  expect(run.output).toContain('UNFLAKE_ONLY was not applied');
  expect(run.exitCode).toBe(1);
});
