import { createRequire } from 'node:module';
import { expect } from '@playwright/test';
import { count, locate, presenceOfAll, visible, waitFor } from '@unflake/conditions';
import {
  launchPlaywright,
  launchPuppeteer,
  launchSelenium,
  launchWebdriverIO,
  type PageServer,
} from '@unflake/lib-testing/browsers';
import type { Comparison } from '../report.ts';
import { lags } from './measure.ts';
import { BARE_OBSERVER, LATE_ROW } from './pages.ts';

const { By, until } = createRequire(import.meta.url)(
  'selenium-webdriver',
) as typeof import('selenium-webdriver');

export async function seleniumLag(address: string, pages: PageServer): Promise<Comparison[]> {
  const driver = await launchSelenium(address);
  // Version 4 takes the pause between polls as a fourth argument.
  const wait = driver.wait.bind(driver) as (...args: unknown[]) => PromiseLike<unknown>;
  const located = until.elementsLocated(By.css('.row'));
  await driver.get(pages.serve(LATE_ROW));
  const { ours, peer, eager, floor } = await lags(
    (js) => driver.executeScript(`return ${js}`),
    11,
    {
      ours: () => waitFor(presenceOfAll(locate(driver, '.row'))),
      peer: () => wait(located, 5000),
      eager: () => wait(located, 5000, undefined, 0),
      floor: () => driver.executeAsyncScript(`${BARE_OBSERVER}.then(arguments[0])`),
    },
  ).finally(() => driver.quit());
  const lag = { work: 'Lag, selenium-webdriver', unit: 'ms', ours };
  return [
    { ...lag, peerName: '`until.elementsLocated`', peer, atMost: 1 / 5 },
    { ...lag, peerName: 'the same with no pause', peer: eager },
    { ...lag, peerName: 'a bare observer', peer: floor, atMost: 1.2 },
  ];
}

export async function playwrightLag(_: string, pages: PageServer): Promise<Comparison[]> {
  const page = await launchPlaywright();
  await page.goto(pages.serve(LATE_ROW));
  const { ours, own, peer, fastest, floor } = await lags((js) => page.evaluate(js), 11, {
    ours: () => waitFor(count(locate(page, '.row'), 1)),
    own: () => waitFor(count(page.locator('.row'), 1)),
    peer: () => expect(page.locator('.row')).toHaveCount(1),
    fastest: () => page.waitForFunction(`document.querySelectorAll('.row').length === 1`),
    floor: () => page.evaluate(BARE_OBSERVER),
  }).finally(() => page.context().browser()?.close());
  const lag = { work: 'Lag, Playwright', unit: 'ms', ours };
  const versus = { peerName: '`toHaveCount`', peer, atMost: 1 / 5 };
  return [
    { ...lag, ...versus },
    { ...lag, peerName: '`waitForFunction`', peer: fastest },
    { ...lag, peerName: 'a bare observer', peer: floor, atMost: 1.2 },
    { ...lag, ...versus, work: "Lag, Playwright's locators", ours: own },
  ];
}

export async function puppeteerLag(_: string, pages: PageServer): Promise<Comparison[]> {
  const page = await launchPuppeteer();
  await page.goto(pages.serve(LATE_ROW));
  const { ours, peer, locator, fastest, floor } = await lags((js) => page.evaluate(js), 7, {
    ours: () => waitFor(presenceOfAll(locate(page, '.row'))),
    peer: () => page.waitForSelector('.row'),
    locator: () => page.locator('.row').wait(),
    fastest: () =>
      page.waitForFunction(`!!document.querySelector('.row')`, { polling: 'mutation' }),
    floor: () => page.evaluate(BARE_OBSERVER),
  }).finally(() => page.browser().close());
  const lag = { work: 'Lag, Puppeteer', unit: 'ms', ours };
  return [
    { ...lag, peerName: '`waitForSelector`', peer, atMost: 1 },
    { ...lag, peerName: '`locator().wait()`', peer: locator, atMost: 1 },
    { ...lag, peerName: '`waitForFunction` on mutations', peer: fastest, atMost: 1 },
    { ...lag, peerName: 'a bare observer', peer: floor, atMost: 1.2 },
  ];
}

export async function webdriverIOLag(address: string, pages: PageServer): Promise<Comparison[]> {
  const browser = await launchWebdriverIO(address);
  await browser.url(pages.serve(LATE_ROW));
  const { ours, own, peer, eager, floor } = await lags((js) => browser.execute(`return ${js}`), 7, {
    ours: () => waitFor(visible(locate(browser, '.row'))),
    own: () => waitFor(visible(browser.$('.row'))),
    peer: () => browser.$('.row').waitForDisplayed(),
    eager: () => browser.$('.row').waitForExist({ interval: 1 }),
    floor: () => browser.executeAsyncScript(`${BARE_OBSERVER}.then(arguments[0])`, []),
  }).finally(() => browser.deleteSession());
  const lag = { work: 'Lag, WebdriverIO', unit: 'ms', ours };
  const versus = { peerName: '`waitForDisplayed`', peer, atMost: 1 };
  return [
    { ...lag, ...versus },
    { ...lag, peerName: '`waitForExist` with no pause', peer: eager, atMost: 1 },
    { ...lag, peerName: 'a bare observer', peer: floor, atMost: 1.2 },
    { ...lag, ...versus, work: "Lag, WebdriverIO's `$`", ours: own },
  ];
}
