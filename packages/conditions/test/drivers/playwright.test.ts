import {
  absent,
  alertOpen,
  click,
  count,
  not,
  readTexts,
  text,
  title,
  waitFor,
} from '@unflake/conditions';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { contract } from '../contract/index.ts';
import { failure } from '../failure.ts';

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
  await h.soon(`alert('early')`, 0);
  const dialog = await opened;
  const error = await failure(waitFor(not(alertOpen(page())), { timeout: 500 }));
  await dialog.dismiss();
  expect(error.message).toContain('a dialog may have opened before the wait began');
  expect((page() as any).listenerCount('dialog')).toBe(0);
});

it.each(['accept', 'dismiss'] as const)(
  'does not take a busy page for the dialog that %s closed',
  async (close) => {
    await h.open('');
    const opening = waitFor(alertOpen(page()));
    await h.soon(`confirm('Sure?'); for (const end = Date.now() + 1500; Date.now() < end; );`);
    await (await opening)[close]();
    const error = await failure(waitFor(alertOpen(page()), { timeout: 500 }));
    expect(error.name).toBe('WaitTimeoutError');
  },
);

it('cannot tell the title of a page that is not parsed as far as that', async () => {
  const stalled = h.serve(`<script src="${h.serve(() => {})}"></script><title>Users</title>`);
  await page().goto(stalled, { waitUntil: 'commit' });
  const error = await failure(waitFor(not(title(page(), 'Users')), { timeout: 500 }));
  expect(error.name).toBe('WaitTimeoutError');
});

it('times out on time, naming the cover, when the pointer itself brings one up', async () => {
  await h.open(`<button onmouseenter="veil.hidden = false">Save</button>
    <div id="veil" hidden style="position: fixed; inset: 0"></div>`);
  const error = await failure(click(h.locate('button'), { timeout: 3000 }));
  expect(error.name).toBe('WaitTimeoutError');
  expect(error.message).toContain('covered by <div');
});

it('times out on time when the pointer itself disables the element', async () => {
  await h.open(`<button onmouseenter="this.disabled = true">Save</button>`);
  const error = await failure(click(h.locate('button'), { timeout: 3000 }));
  expect(error.name).toBe('WaitTimeoutError');
});
