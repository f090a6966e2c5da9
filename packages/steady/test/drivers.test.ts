import {
  launchPlaywright,
  launchPuppeteer,
  launchSelenium,
  launchWebdriverIO,
} from '@unflake/lib-testing/browsers';
import { steady, withoutSteady } from '@unflake/steady';
import { describe, expect, it } from 'vitest';
import { contract, onPlaywright, onPuppeteer, onSelenium, onWebdriverIO } from './contract.ts';

contract('selenium-webdriver', launchSelenium, onSelenium);
contract('Puppeteer', launchPuppeteer, onPuppeteer);
contract('WebdriverIO', launchWebdriverIO, onWebdriverIO);
contract('a page of Playwright', launchPlaywright, onPlaywright);
contract(
  'a context of Playwright',
  async () => (await launchPlaywright()).context(),
  async (context) => onPlaywright(await context.newPage()),
);

describe('steady refuses', () => {
  it.each([
    [
      'a driver of an unknown shape',
      () => steady({ get() {} }),
      /must be a WebDriver of selenium-webdriver/,
    ],
    ['an endless patience', () => steady({}, { patience: Infinity }), /patience must be finite/],
    ['an unknown way with sleeps', () => steady({}, { sleeps: 'drop' }), /'keep' or 'skip'/],
    ['a block that is no function', () => withoutSteady(1), /must be a function/],
  ])('%s', (_, call, message) => expect(call).toThrow(message));
});
