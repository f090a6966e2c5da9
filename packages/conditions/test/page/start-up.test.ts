// A page that is slow to start can look like a poller. The page decides that, so one driver is enough.
import { pendingWork, settled, trackWork, waitFor } from '@unflake/conditions';
import { beforeAll, expect, it } from 'vitest';
import { useDriver } from '../contract/harness.ts';

const h = useDriver('playwright');
beforeAll(() => trackWork(h.browser));

const pageOf = (code: string) =>
  h.serve(`<script>window.isReady = false;
    const nap = (ms) => new Promise((wake) => setTimeout(wake, ms));
    ${code}</script>`);

it.each([
  ['idle callbacks', 'new Promise(requestIdleCallback)'],
  ['timers of no length', 'nap(0)'],
])('waits for a start that works in pieces, through %s', async (_, nextTask) => {
  await h.goto(
    pageOf(`(async () => {
      for (const end = Date.now() + 3200; Date.now() < end; ) await ${nextTask};
      isReady = true; })()`),
  );
  await waitFor(settled(h.browser), { timeout: '20s' });
  expect(await h.evaluate('isReady')).toBe(true);
});

it('takes such a loop for endless once the time is nearly out', async () => {
  await h.goto(pageOf('(function again() { setTimeout(again); })()'));
  await waitFor(settled(h.browser), { timeout: '4s' });
  expect(await pendingWork(h.browser)).toEqual([]);
});

it('waits on the next load for a start that it took for a poller, though a real one follows it', async () => {
  const page = pageOf(`(async () => {
    while (!window.isServerUp) await nap(150);
    isReady = true;
    for (;;) await nap(30_000); })()`);
  await h.goto(page);
  await waitFor(settled(h.browser));
  await h.evaluate('isServerUp = true');
  await waitFor(() => h.evaluate('isReady'));
  await waitFor(settled(h.browser));

  await h.goto(`${page}?again`);
  expect(await pendingWork(h.browser)).toMatchObject([{ kind: 'timer' }]);
});
