import { badInput } from '@unflake/lib-input';
import type { Driver, Finder, Preload, Session } from './driver.ts';
import { playwright } from './playwright.ts';
import { protractor } from './protractor/protractor.ts';
import { selenium } from './webdriver/selenium.ts';

// Protractor's browser also has the shape of a WebDriver, so it comes first.
const DRIVERS: Driver[] = [protractor, selenium, playwright];

/** Protractor's `browser`, a selenium-webdriver `WebDriver`, or a Playwright `Page` or `Frame`. */
export type Browser = { getAllWindowHandles(): unknown } | { goto(url: string): unknown };

function firstRecognised<T>(
  candidate: unknown,
  recognise: (driver: Driver, candidate: object) => T | undefined,
): T | undefined {
  if (typeof candidate !== 'object' || candidate === null) return undefined;
  for (const driver of DRIVERS) {
    const recognised = recognise(driver, candidate);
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
export function preloadOf(caller: string, browser: unknown): Preload {
  const preload = firstRecognised(browser, (driver, candidate) => driver.preload?.(candidate));
  return preload ?? sessionOf(caller, browser).preload;
}

export function finderOf(target: unknown): Finder | undefined {
  return firstRecognised(target, (driver, candidate) => driver.finder?.(candidate));
}

export function finderNames(): string[] {
  return DRIVERS.flatMap((driver) => driver.finderNames ?? []);
}
