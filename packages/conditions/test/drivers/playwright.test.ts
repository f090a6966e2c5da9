import type { ServerResponse } from 'node:http';
import {
  absent,
  alertOpen,
  click,
  count,
  not,
  readTexts,
  settled,
  trackWork,
  text,
  title,
  waitFor,
} from '@unflake/conditions';
import type { Page } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { contract } from '../contract/index.ts';
import { timesOut } from '../failure.ts';

const h = useDriver('playwright');
const page = () => h.browser as Page;

contract(h);

it('takes role, text and chained locators', async () => {
  await h.open('<ul id="list"></ul>');
  await h.soon(
    `list.innerHTML = '<li>Ada <button>Edit</button><li>Grace <button onclick="this.remove()">Drop</button>'`,
  );
  expect(await waitFor(count(page().getByRole('listitem'), 2))).toBe(2);
  await click(page().getByRole('listitem').filter({ hasText: 'Grace' }).getByRole('button'));
  await waitFor(absent(page().getByText('Drop')));
  expect(await readTexts(page().getByRole('button'))).toEqual(['Edit']);
});

it('takes locators inside a frame of another origin', async () => {
  const inner = h.serve(
    `<button onclick="setTimeout(() => (this.textContent = 'Paid'), 200)">Pay</button>`,
  );
  await h.open(`<iframe sandbox="allow-scripts" src="${inner}"></iframe>`);
  const button = page().frameLocator('iframe').getByRole('button');
  await click(button);
  expect(await waitFor(text(button, 'Paid'))).toBe('Paid');
});

it('cannot tell about a dialog that opened before the wait, and leaves no listener', async () => {
  await h.open('');
  const opened = page().waitForEvent('dialog');
  h.meanwhile(`alert('early')`).onProgress();
  const dialog = await opened;
  const message = await timesOut((options) => waitFor(not(alertOpen(page())), options));
  await dialog.dismiss();
  expect(message).toContain('a dialog may have opened before the wait began');
  expect((page() as any).listenerCount('dialog')).toBe(0);
});

it.each(['accept', 'dismiss'] as const)(
  'does not take a busy page for the dialog that %s closed',
  async (close) => {
    await h.open('');
    const opening = waitFor(alertOpen(page()));
    let held: ServerResponse | undefined;
    const gate = h.serve((_, response) => (held = response));
    const asked = h.soon(
      `confirm('Sure?'); with (new XMLHttpRequest()) open('GET', '${gate}', false), send()`,
    );
    await (await opening)[close]();
    const response = await waitFor(() => held);
    expect(await timesOut((options) => waitFor(alertOpen(page()), options))).toContain(
      'could not tell',
    );
    response.end();
    await asked;
  },
);

it('cannot tell the title of a page that is not parsed as far as that', async () => {
  const stalled = h.serve(`<script src="${h.serve(() => {})}"></script><title>Users</title>`);
  await page().goto(stalled, { waitUntil: 'commit' });
  expect(await timesOut((options) => waitFor(not(title(page(), 'Users')), options))).toContain(
    'could not tell',
  );
});

it('acts and settles under a paused clock, in every page of a tracked context', async () => {
  const context = await page().context().browser()!.newContext();
  onTestFinished(() => context.close());
  await trackWork(context);
  const paused = await context.newPage();
  await paused.clock.install({ time: 0 });
  await paused.clock.pauseAt(3_600_000);
  const slow = h.serve((_, response) => setTimeout(() => response.end('Paid'), 150));
  await paused.goto(
    h.serve(
      `<button onclick="fetch('${slow}').then(async (r) => (textContent = await r.text()))">Pay</button>`,
    ),
  );
  await click(paused.getByRole('button'));
  await waitFor(settled(paused));
  expect(await paused.textContent('button')).toBe('Paid');
});

it('sends a press and its release together, so a slow machine can click in a live list', async () => {
  await h.open(`<p id="box"><button>Pay</button></p><script>
    let clicks = 0;
    box.onclick = ({ target }) => (clicks += target.localName === 'button');
    var redraw = () => void (box.innerHTML = '<button>Pay</button>');
  </script>`);
  // The list redraws between any two commands.
  const { mouse } = page() as any;
  for (const name of ['move', 'down', 'up', 'click']) {
    const send = mouse[name].bind(mouse);
    mouse[name] = (...args: unknown[]) => send(...args).then(() => page().evaluate('redraw()'));
    onTestFinished(() => void delete mouse[name]);
  }
  await click(h.locate('button'));
  expect(await h.evaluate('clicks')).toBe(1);
});
