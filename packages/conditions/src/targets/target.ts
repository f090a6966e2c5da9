import type { Located } from './locate.ts';

/** What `locate` returns, a Protractor finder, or a Playwright `Locator`. */
export type Target =
  | Located
  | { locator(): unknown; isPresent(): unknown }
  | { evaluateAll(...args: never[]): unknown };
