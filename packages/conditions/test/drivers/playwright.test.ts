import {
  absent,
  alertOpen,
  click,
  count,
  not,
  readTexts,
  text,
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
