// Libraries leave clocks running that are no work, such as a toast's. The page decides that, so one driver is enough.
import * as c from '@unflake/conditions';
import { beforeAll, beforeEach, expect, it } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { openComponents } from './pages.ts';

const h = useDriver('playwright');
const at = (selector: string | object) => c.locate(h.browser, selector);
const settle = () => c.waitFor(c.settled(h.browser), { timeout: '20s' });

beforeAll(() => c.trackWork(h.browser));
beforeEach(() => openComponents(h, 'leftovers.jsx').then(settle));

it.each(['antd', 'toastr', 'sweetalert'])(
  'settles while a toast of %s is on show',
  async (name) => {
    await c.click(at(`#${name}`));
    await settle();
    expect(await c.readTexts(at({ text: `Found ${name}` }))).toEqual([`Found ${name}`]);
  },
);

it('waits for a loop that changes the page beside a toast', async () => {
  await c.click(at('#count'));
  await settle();
  expect(await c.readText(at('output'))).toBe('100');
});

it("does not wait for SWR's timers once its request has ended", async () => {
  await c.click(at('#swr'));
  await c.waitFor(c.text(at('p'), 'Found swr'));
  const pending = await c.pendingWork(h.browser);
  expect(pending.filter(({ kind }) => kind === 'timer')).toEqual([]);
});

it('settles while a toast is on show whose timer begins once it has slid in', async () => {
  await h.open(`<button onclick="show()">Go</button><p class="toast"></p><script>
    async function show(toast = document.querySelector('p')) {
      toast.textContent = 'Saved';
      await null;
      // This stands for the slide, whose real length a busy machine would stretch.
      for (const end = performance.now() + 620; performance.now() < end; );
      setTimeout(() => toast.remove(), 3000);
    }</script>`);
  await c.click(at('button'));
  await settle();
  expect(await c.readTexts(at('p'))).toEqual(['Saved']);
});
