import { sleep } from '@unflake/lib-time';
import { expect, it, vi } from 'vitest';
import { poll, resolveTiming } from './index.ts';

vi.mock('@unflake/lib-time', { spy: true });

it('pauses for each interval in turn, and then repeats the last', async () => {
  let looks = 0;
  await poll(
    () => ({ answer: ++looks === 5 ? 'yes' : 'no', value: looks, seen: '' }),
    resolveTiming({ interval: [1, 3, '2ms'], timeout: '1h' }),
  );
  expect(vi.mocked(sleep).mock.calls.map(([ms]) => ms)).toEqual([1, 3, 2, 2]);
});
