import type { Page } from 'playwright-core';
import { tidy, type Driver } from './driver.ts';

export function onPlaywright(page: Page, url: string): Driver {
  return {
    goto: async (path) => void (await page.goto(url + path)),
    click: (selector) => page.locator(selector).click(),
    doubleClick: (selector) => page.locator(selector).dblclick(),
    type: (selector, text) => page.locator(selector).pressSequentially(text),
    press: (selector, key) => page.locator(selector).press(key),
    texts: async (selector) =>
      tidy(await page.locator(selector).filter({ visible: true }).allTextContents()),
    count: (selector) => page.locator(selector).count(),
  };
}
