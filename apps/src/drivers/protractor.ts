import type { ProtractorBrowser } from 'protractor';
import { tidy, type Driver, type Key } from './driver.ts';

/** WebDriver's codes, written out so that a spec does not load a second copy of Protractor. */
const KEYS: Record<Key, string> = {
  Enter: '\uE007',
  Escape: '\uE00C',
  'Control+a': '\uE009a\uE000',
};

/** None of the apps uses Angular, so `waitForAngularEnabled` must be off. */
export function onProtractor(browser: ProtractorBrowser, url: string): Driver {
  return {
    goto: async (path) => void (await browser.get(url + path)),
    click: async (selector) => await browser.$(selector).click(),
    async doubleClick(selector): Promise<void> {
      // With the control flow off, the parts of one sequence do not wait for each other.
      await browser.actions().mouseMove(browser.$(selector)).perform();
      await browser.actions().doubleClick().perform();
    },
    type: async (selector, text) => await browser.$(selector).sendKeys(text),
    press: async (selector, key) => await browser.$(selector).sendKeys(KEYS[key]),
    // On a list, getText gives a list, although its type says otherwise.
    texts: async (selector) => tidy((await browser.$$(selector).getText()) as unknown as string[]),
    count: async (selector) => await browser.$$(selector).count(),
  };
}
