import { createRequire } from 'node:module';
import { trackWork } from '@unflake/conditions';
import { expect, it } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { contract } from '../contract/index.ts';
import { webDriverContract } from '../contract/webdriver.ts';

const { By } = createRequire(import.meta.url)('selenium-webdriver');
const h = useDriver('selenium in WebKit');

contract(h);
webDriverContract(h, By, (script) => h.browser.manage().setTimeouts({ script }));

it('says why it cannot track work', async () => {
  await expect(trackWork(h.browser)).rejects.toThrow('only Chrome and Edge can');
});
