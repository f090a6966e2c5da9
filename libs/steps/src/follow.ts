import { hasMethods } from '@unflake/lib-drivers';
import { followBrowser, followContext, type Context, type Page } from './objects/playwright.ts';
import { followPuppeteer, type Page as PuppeteerPage } from './objects/puppeteer.ts';
import { followWebdriverIO, type WdioBrowser } from './objects/webdriverio.ts';
import { followProtractor, type ProtractorBrowser } from './webdriver/protractor.ts';
import { followWebDriver, type WebDriver } from './webdriver/selenium.ts';

/** Recognises a driver by its shape, and follows its steps. @returns false for a shape that we do not know */
export function followDriver(user: string, driver: unknown): boolean {
  if (hasMethods<ProtractorBrowser>(driver, 'waitForAngular')) followProtractor(user, driver);
  else if (
    hasMethods<WdioBrowser & { $$: unknown; executeScript: unknown }>(
      driver,
      'overwriteCommand',
      'executeScript',
      '$$',
    )
  )
    followWebdriverIO(user, driver);
  else if (hasMethods<WebDriver>(driver, 'getSession', 'wait', 'sleep'))
    return followWebDriver(driver);
  else if (hasMethods<PuppeteerPage>(driver, 'evaluateOnNewDocument', 'locator'))
    followPuppeteer(driver);
  else if (hasMethods<Page>(driver, 'context', 'mainFrame'))
    void followContext(user, driver.context());
  else if (hasMethods<Context>(driver, 'addInitScript', 'pages')) void followContext(user, driver);
  else if (
    hasMethods<{ contexts(): Context[]; newContext: unknown }>(driver, 'contexts', 'newContext')
  )
    void followBrowser(user, driver);
  else return false;
  return true;
}
