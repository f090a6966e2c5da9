// What `steady(driver)` must do on every driver, with each driver's own calls.
import { startChromedriver } from '@unflake/lib-testing/browsers';
import { startSuiteApp } from '@unflake/lib-testing/suites';
import { steady, withoutSteady } from '@unflake/steady';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { pages } from './pages.ts';

const LOADING = '//p[.="Loading"]';

export const onPlaywright = (page) => ({
  open: (url) => page.goto(url),
  click: (css) => page.click(css),
  text: (css) => page.textContent(css),
  awaitLoading: () => page.waitForSelector(LOADING),
  awaitHidden: (css) => page.waitForSelector(css, { state: 'hidden', timeout: 200 }),
  close: () => page.context().browser().close(),
});

export const onSelenium = (driver) => ({
  open: (url) => driver.get(url),
  click: (css) => driver.findElement({ css }).click(),
  text: (css) => driver.findElement({ css }).getText(),
  awaitLoading: () =>
    driver.wait(async () => (await driver.findElements({ xpath: LOADING })).length, 20_000),
  awaitHidden: (css) =>
    driver.wait(async () => !(await driver.findElement({ css }).isDisplayed()), 200),
  close: () => driver.quit(),
});

export const onPuppeteer = (page) => ({
  open: (url) => page.goto(url),
  click: (css) => page.locator(css).click(),
  text: (css) => page.$eval(css, (element) => element.textContent),
  awaitLoading: () => page.waitForSelector(`xpath/.${LOADING}`),
  awaitHidden: (css) => page.waitForSelector(css, { hidden: true, timeout: 200 }),
  close: () => page.browser().close(),
});

export const onWebdriverIO = (browser) => ({
  open: (url) => browser.url(url),
  click: (css) => browser.$(css).click(),
  text: (css) => browser.$(css).getText(),
  awaitLoading: () => browser.$(LOADING).waitForExist(),
  awaitHidden: (css) => browser.$(css).waitForDisplayed({ reverse: true, timeout: 200 }),
  close: () => browser.deleteSession(),
});

/** @param launch is given the address of a ChromeDriver */
export function contract(name: string, launch: (address: string) => Promise<object>, adapt) {
  describe(`steady on ${name}`, () => {
    let app, chromedriver, driver;
    beforeAll(async () => {
      [app, chromedriver] = [await startSuiteApp(pages), await startChromedriver()];
      // A wait for the request that never ends would outlast the test.
      driver = await adapt(steady(await launch(chromedriver.address), { patience: '10m' }));
    });
    afterAll(async () => {
      await driver?.close();
      await Promise.all([app.stop(), chromedriver.stop()]);
    });

    it.each(['save', 'late', 'lazy', 'toast', 'redraws'])(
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
}
