import { browser } from 'protractor';

/** Loads a route of the AngularJS app, with Protractor's Angular sync on. */
export async function openAngularPage(route: string): Promise<void> {
  await browser.waitForAngularEnabled(true);
  await browser.get(`/admin#!${route}`);
}

/** Loads a page that has no Angular, which Protractor's sync would wait for in vain. */
export async function openPlainPage(path: string): Promise<void> {
  await browser.waitForAngularEnabled(false);
  await browser.get(path);
}
