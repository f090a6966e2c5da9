// What a file in scenarios/ exports: an app, and the tests of it.
import type { expect, Locator, Page } from '@playwright/test';
import type { Located } from '@unflake/conditions';
import type { Database } from '@unflake/db-assert';
import type { ElementFinder, ProtractorBrowser } from 'protractor';
import type { App, AppSettings } from './app.ts';

/** How long a test looks when it has no event to wait for: twice the apps' usual limit. */
export const LONGEST_DELAY = 800;

/** What every test gets. */
export interface Common {
  /** Loads the app with the driver's own `get` or `goto`. */
  open: () => Promise<unknown>;
  /** The same for every wait of every contender. */
  timeout: number;
  /** The items in the table `orders`. */
  orders: () => string[];
  db: Database;
}

interface UnflakeTools extends Common {
  browser: ProtractorBrowser | Page;
  $: (css: string) => Located;
}

interface ProtractorTools extends Common {
  browser: ProtractorBrowser;
  $: (css: string) => ElementFinder;
  EC: ProtractorBrowser['ExpectedConditions'];
  /** `browser.wait`, with the timeout. */
  wait: (condition: unknown) => Promise<unknown>;
}

interface PlaywrightTools extends Common {
  page: Page;
  $: (css: string) => Locator;
  expect: typeof expect;
}

/**
 * A peer's first test uses its documented waits on what the page shows. Where that can go wrong,
 * its longer test adds whatever helps: network events, retries, page scripts or a sleep.
 */
export interface Tests {
  unflake: (tools: UnflakeTools) => Promise<void>;
  protractor: (tools: ProtractorTools) => Promise<void>;
  protractorLonger?: (tools: ProtractorTools) => Promise<void>;
  playwright: (tools: PlaywrightTools) => Promise<void>;
  playwrightLonger?: (tools: PlaywrightTools) => Promise<void>;
}

export type Way = keyof Tests;

export interface Scenario extends Tests {
  /** Protractor then waits for Angular before each command. */
  isAngular?: boolean;
  app: (settings: AppSettings) => App;
}
