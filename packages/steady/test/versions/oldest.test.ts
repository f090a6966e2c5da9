import { createRequire } from 'node:module';
import { join } from 'node:path';
import { chromiumArgs, chromiumPath } from '@unflake/lib-testing';
import { webdriverIOOptions } from '@unflake/lib-testing/browsers';
import { expect, it } from 'vitest';
import { contract, onPuppeteer, onSelenium, onWebdriverIO } from '../contract.ts';
import { runPlaywright, runProtractor } from '../suite.ts';

const require = createRequire(import.meta.url);
const oldest = (name: string) => join(import.meta.dirname, 'node_modules', name);

contract(
  'selenium-webdriver 4.0',
  async (address) =>
    await new (require('selenium-webdriver').Builder)()
      .usingServer(address)
      .withCapabilities(webdriverIOOptions(address).capabilities)
      .build(),
  onSelenium,
);

contract(
  'Puppeteer 21',
  async () => {
    const options = { executablePath: chromiumPath(), args: chromiumArgs(), headless: 'new' };
    return (await require('puppeteer-core').launch(options)).newPage();
  },
  onPuppeteer,
);

contract(
  'WebdriverIO 8',
  (address) => require('webdriverio').remote(webdriverIOOptions(address)),
  onWebdriverIO,
);

it('steadies Playwright Test 1.46', async () => {
  const { failures, passes, output } = await runPlaywright(
    ['--project=steps', '--project=signed in', '--workers=2', '--fully-parallel'],
    {},
    oldest('@playwright/test'),
  );

  expect(Object.keys(failures), output).toEqual(Array(5).fill(expect.stringMatching(/^early/)));
  expect(passes).toBe(22);
  for (const message of Object.values(failures)) expect(message).toContain('steady waited');
});

it('steadies Protractor 5.4', async () => {
  const { failures, passes, output } = await runProtractor(
    { specs: ['protractor/control-flow.cjs'] },
    {},
    oldest('protractor'),
  );

  expect(Object.keys(failures), output).toEqual(['early isDisplayed', 'early invisibilityOf']);
  expect(passes).toBe(17);
});
