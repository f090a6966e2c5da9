import type { Located } from './locate.ts';

/** What `locate` returns, a Protractor finder, a Playwright `Locator`, or WebdriverIO's `$` or `$$`. */
export type Target =
  | Located
  | { locator(): unknown; isPresent(): unknown }
  | { evaluateAll(...args: never[]): unknown }
  | { waitForExist(): unknown }
  | { getElements(): unknown }
  | { foundWith: unknown };
