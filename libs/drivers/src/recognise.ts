import { badInput } from '@unflake/lib-input';
import type { Driver, Finder, Session } from './driver.ts';
import { playwright } from './playwright.ts';
import { protractor } from './protractor/protractor.ts';
import { puppeteer } from './puppeteer.ts';
import type { Tracking } from './tracking/tracking.ts';
import { selenium } from './webdriver/selenium.ts';
import { isPending } from './webdriverio/queries.ts';
import { webdriverio } from './webdriverio/webdriverio.ts';

// Protractor's browser also has the shape of a WebDriver, so it comes first.
const DRIVERS: Driver[] = [protractor, selenium, playwright, puppeteer, webdriverio];

/** Protractor's or WebdriverIO's `browser`, a selenium-webdriver `WebDriver`, or a Playwright or Puppeteer `Page` or `Frame`. */
export type Browser =
  | { getAllWindowHandles(): unknown }
  | { newWindow(url: string): unknown }
  | { goto(url: string): unknown };

function firstRecognised<T>(
  candidate: unknown,
  recognise: (driver: Driver, candidate: object) => T | undefined,
): T | undefined {
  // The `browser` of WebdriverIO's runner is a function.
  if (Object(candidate) !== candidate) return undefined;
  for (const driver of isPending(candidate) ? [webdriverio] : DRIVERS) {
    const recognised = recognise(driver, candidate as object);
    if (recognised) return recognised;
  }
  return undefined;
}

export function sessionOf(caller: string, browser: unknown): Session {
  const session = firstRecognised(browser, (driver, candidate) => driver.session(candidate));
  if (session) return session;
  const accepted = DRIVERS.map((driver) => driver.browserNames).join(', or ');
  throw badInput(`The first argument of ${caller}`, accepted, browser);
}

/** `browser` may also be something that holds many pages. */
export function trackingOf(caller: string, browser: unknown): Tracking {
  const tracking = firstRecognised(browser, (driver, candidate) => driver.tracking?.(candidate));
  return tracking ?? sessionOf(caller, browser).tracking;
}

export function finderOf(target: unknown): Finder | undefined {
  return firstRecognised(target, (driver, candidate) => driver.finder?.(candidate));
}

export function isHandle(value: unknown): boolean {
  return firstRecognised(value, (driver, candidate) => driver.isHandle?.(candidate)) ?? false;
}

export function finderNames(): string[] {
  return DRIVERS.flatMap((driver) => driver.finderNames ?? []);
}
