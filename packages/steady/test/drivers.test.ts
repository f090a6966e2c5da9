import {
  launchPlaywright,
  launchPuppeteer,
  launchSelenium,
  launchWebdriverIO,
  startChromedriver,
} from '@unflake/lib-testing/browsers';
import { startSuiteApp } from '@unflake/lib-testing/suites';
import { steady, withoutSteady } from '@unflake/steady';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { pages } from './pages.ts';

let app, chromedriver;
beforeAll(async () => {
  [app, chromedriver] = [await startSuiteApp(pages), await startChromedriver()];
});
afterAll(() => Promise.all([app.stop(), chromedriver.stop()]));

// A wait for the request that never ends would outlast the test.
const options = { patience: '10m' } as const;

const LOADING = '//p[.="Loading"]';

const onPlaywright = (page) => ({
  open: (url) => page.goto(url),
  click: (css) => page.click(css),
  text: (css) => page.textContent(css),
  awaitLoading: () => page.waitForSelector(LOADING),
  awaitHidden: (css) => page.waitForSelector(css, { state: 'hidden', timeout: 200 }),
  close: () => page.context().browser().close(),
});

const drivers = {
  async 'selenium-webdriver'() {
    const driver = steady(await launchSelenium(chromedriver.address), options);
    return {
      open: (url) => driver.get(url),
      click: (css) => driver.findElement({ css }).click(),
      text: (css) => driver.findElement({ css }).getText(),
      awaitLoading: () =>
        driver.wait(async () => (await driver.findElements({ xpath: LOADING })).length, 20_000),
      awaitHidden: (css) =>
        driver.wait(async () => !(await driver.findElement({ css }).isDisplayed()), 200),
      close: () => driver.quit(),
    };
  },
  async Puppeteer() {
    const page = steady(await launchPuppeteer(), options);
    return {
      open: (url) => page.goto(url),
      click: (css) => page.locator(css).click(),
      text: (css) => page.$eval(css, (element) => element.textContent),
      awaitLoading: () => page.waitForSelector(`xpath/.${LOADING}`),
      awaitHidden: (css) => page.waitForSelector(css, { hidden: true, timeout: 200 }),
      close: () => page.browser().close(),
    };
  },
  async WebdriverIO() {
    const browser = steady(await launchWebdriverIO(chromedriver.address), options);
    return {
      open: (url) => browser.url(url),
      click: (css) => browser.$(css).click(),
      text: (css) => browser.$(css).getText(),
      awaitLoading: () => browser.$(LOADING).waitForExist(),
      awaitHidden: (css) => browser.$(css).waitForDisplayed({ reverse: true, timeout: 200 }),
      close: () => browser.deleteSession(),
    };
  },
  'a page of Playwright': async () => onPlaywright(steady(await launchPlaywright(), options)),
  'a context of Playwright': async () =>
    onPlaywright(await steady((await launchPlaywright()).context(), options).newPage()),
};

describe.each(Object.entries(drivers))('steady on %s', (_, launch) => {
  let driver;
  beforeAll(async () => void (driver = await launch()));
  afterAll(() => driver.close());

  it.each(['save', 'late', 'lazy', 'toast'])(
    'acts and reads with no wait on the page "%s"',
    async (name) => {
      await driver.open(`${app.url}/${name}`);
      await driver.click('#go');

      expect(await driver.text('#out')).toBe('Saved');
    },
  );

  it('fails a check for absence that came early', async () => {
    await driver.open(`${app.url}/refused`);
    await driver.click('#go');

    await expect(driver.awaitHidden('#error')).rejects.toThrow(
      /steady waited .* for GET \/api\/1000/,
    );
  });

  it('leaves alone a wait for something to appear, and a block that asks for it', async () => {
    await driver.open(`${app.url}/spinner`);
    await driver.click('#go');
    await driver.awaitLoading();

    expect(await withoutSteady(() => driver.text('#out'))).toBe('Loading');
  });
});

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
