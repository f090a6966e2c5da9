import type { Target } from '@unflake/conditions';
import * as browsers from '@unflake/lib-testing/browsers';

/** What the contract needs of a driver. */
export interface Launched {
  browser: any;
  goto(url: string): PromiseLike<unknown>;
  evaluate(expression: string): PromiseLike<any>;
  /** The driver's own kind of target. */
  finder?(css: string): Target;
  /** Runs the body with a browser that looks inside the page's first frame. */
  inFrame(body: (browser: any) => Promise<void>): Promise<void>;
  /** Runs the body with a browser that looks at the tab that `open` has opened. */
  inNewTab(open: () => Promise<unknown>, body: (browser: any) => Promise<void>): Promise<void>;
  closeOtherTabs(): Promise<void>;
  close(): Promise<void>;
}

interface Service {
  stop(): Promise<void>;
}

function onPage(page: any, context: any): Launched {
  return {
    browser: page,
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    inFrame: (body) => body(page.frames()[1]),
    async inNewTab(open, body) {
      const [tab] = await Promise.all([new Promise((got) => page.once('popup', got)), open()]);
      await body(tab);
    },
    async closeOtherTabs() {
      for (const other of await context.pages()) if (other !== page) await other.close();
    },
    close: () => context.browser().close(),
  };
}

export const onPlaywright = (page: any): Launched => ({
  ...onPage(page, page.context()),
  finder: (css) => page.locator(css),
});

export const onPuppeteer = (page: any) => onPage(page, page.browserContext());

export function onSelenium(
  driver: browsers.WebDriver,
  service: Service,
  browser: object = driver,
): Launched {
  return {
    browser,
    goto: (url) => driver.get(url),
    evaluate: (expression) => driver.executeScript(`return (${expression});`),
    async inFrame(body) {
      await driver.switchTo().frame(0);
      await body(browser).finally(() => driver.switchTo().defaultContent());
    },
    async inNewTab(open, body) {
      const own = await driver.getWindowHandle();
      await open();
      const other = async () => (await driver.getAllWindowHandles()).find((tab) => tab !== own);
      await driver.switchTo().window((await driver.wait(other))!);
      await body(browser).finally(() => driver.switchTo().window(own));
    },
    async closeOtherTabs() {
      const own = await driver.getWindowHandle();
      for (const other of await driver.getAllWindowHandles()) {
        if (other === own) continue;
        await driver.switchTo().window(other);
        await driver.close();
      }
      await driver.switchTo().window(own);
    },
    async close() {
      await driver.quit();
      await service.stop();
    },
  };
}

export function onWebdriverIO(browser: WebdriverIO.Browser, service: Service): Launched {
  return {
    browser,
    goto: (url) => browser.url(url),
    evaluate: (expression) => browser.executeScript(`return (${expression});`, []),
    // As users write it, with no `await`.
    finder: (css) => browser.$$(css),
    async inFrame(body) {
      await browser.switchFrame(browser.$('iframe'));
      await body(browser).finally(() => browser.switchFrame(null));
    },
    async inNewTab(open, body) {
      const own = await browser.getWindowHandle();
      await open();
      const other = async () => (await browser.getWindowHandles()).find((tab) => tab !== own);
      await browser.switchToWindow(await browser.waitUntil(other));
      await body(browser).finally(() => browser.switchToWindow(own));
    },
    async closeOtherTabs() {
      const own = await browser.getWindowHandle();
      for (const context of await browser.getWindowHandles()) {
        if (context !== own) await browser.browsingContextClose({ context });
      }
    },
    async close() {
      await browser.deleteSession();
      await service.stop();
    },
  };
}

const LAUNCHERS = {
  async protractor() {
    const chromedriver = await browsers.startChromedriver();
    const browser = await browsers.launchProtractor(chromedriver.address);
    const finder = (css: string) => browser.$$(css);
    return { ...onSelenium(browser.driver, chromedriver, browser), finder };
  },
  async selenium() {
    const chromedriver = await browsers.startChromedriver();
    return onSelenium(await browsers.launchSelenium(chromedriver.address), chromedriver);
  },
  async webdriverio() {
    const chromedriver = await browsers.startChromedriver();
    return onWebdriverIO(await browsers.launchWebdriverIO(chromedriver.address), chromedriver);
  },
  playwright: async () => onPlaywright(await browsers.launchPlaywright()),
  puppeteer: async () => onPuppeteer(await browsers.launchPuppeteer()),
  'playwright in Firefox': async () => onPlaywright(await browsers.launchPlaywrightFirefox()),
  'puppeteer in Firefox': async () => onPuppeteer(await browsers.launchPuppeteerFirefox()),
  async 'selenium in WebKit'() {
    const webKit = await browsers.launchWebKit();
    return {
      ...onSelenium(webKit.driver, webKit),
      async close() {
        // Its driver may die of a quit that overlaps a script, which ends the session as well.
        await webKit.driver.quit().catch((error: Error) => {
          if (!error.message.startsWith('ECONNREFUSED')) throw error;
        });
        await webKit.stop();
      },
    };
  },
};

export type DriverName = keyof typeof LAUNCHERS;

export const launch = (name: DriverName): Promise<Launched> => LAUNCHERS[name]();
