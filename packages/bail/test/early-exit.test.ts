import { expect, it } from 'vitest';
import { mocha } from './runners.ts';

it('fails a stopped Mocha run although a hook exits with 0', async () => {
  const outcome = await mocha('fails', { args: ['mocha/exits.cjs'] });
  expect(outcome, outcome.output).toMatchObject({
    exitCode: 1,
    summaries: ['Run stopped by the critical failure of "first signs in": 2 tests skipped.'],
  });
});
