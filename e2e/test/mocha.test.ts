import { expect, it } from 'vitest';
import { runSetup } from './run-setup.ts';

it('passes under Mocha with Chai', async () => {
  const { output, exitCode } = await runSetup('mocha');

  expect(output).toContain('✓ 1.2 a Chai assertion is retried until it holds');
  expect(output).toMatch(/^3 passed in /m);
  expect(exitCode).toBe(0);
});
