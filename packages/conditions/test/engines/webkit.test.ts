import { createRequire } from 'node:module';
import { click, settled, trackWork, waitFor } from '@unflake/conditions';
import { expect, it } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { contract } from '../contract/index.ts';
import { webDriverContract } from '../contract/webdriver.ts';

const { By } = createRequire(import.meta.url)('selenium-webdriver');
const h = useDriver('selenium in WebKit');

contract(h);
webDriverContract(h, By, (script) => h.browser.manage().setTimeouts({ script }));

it('tracks what begins after the first look at a page', async () => {
  const slow = h.serve((_, response) => setTimeout(() => response.end(), 200));
  await trackWork(h.browser);
  await h.open(
    `<button onclick="setTimeout(() => fetch('${slow}').then(() => (window.ended = true)), 200)">Go</button>`,
  );
  await waitFor(settled(h.browser));
  await click(h.locate('button'));
  await waitFor(settled(h.browser));
  expect(await h.evaluate('window.ended')).toBe(true);
});
