import { expect, it } from 'vitest';
import { contract } from '../contract.ts';
import { jest29 } from '../runners.ts';
import { holdsOnGeneratedSuites } from '../verdicts/property.ts';
import * as generated from '../verdicts/runners.ts';

contract('Jest 29', jest29, 'core');

// Jest 29 retries only after the rest of a describe, which the test below covers.
const runner = generated.jest('jest29');
holdsOnGeneratedSuites({ ...runner, can: { ...runner.can, retries: false } }, [1]);

it('waits for a retry that comes after the rest of its describe', async () => {
  const outcome = await jest29('retries', { env: { RETRY_LATER: '1' } });
  expect(outcome, outcome.output).toMatchObject({
    ran: ['attempt', 'next', 'attempt'],
    passed: ['recovers', 'next'],
    skipped: ['last'],
  });
});
