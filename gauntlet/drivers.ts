// A browser of each driver, and how it runs a test.
import { expect, type Page } from '@playwright/test';
import { locate, trackWork } from '@unflake/conditions';
import {
  launchPlaywright,
  launchProtractor,
  startChromedriver,
} from '@unflake/lib-testing/browsers';
import { steady } from '@unflake/steady';
import type { ProtractorBrowser } from 'protractor';
import type { Common, Scenario, Way } from './scenario.ts';

export interface Tab {
  open(url: string): Promise<unknown>;
  /** Leaves the last test's page, and gets ready for this scenario. It is not timed. */
  reset(blankUrl: string, scenario: Scenario): Promise<void>;
  run(scenario: Scenario, way: Way, common: Common): Promise<void>;
}

/** Only Unflake's tests get `trackWork`, so that it costs the peers nothing. */
export type Setup = 'plain' | 'tracked' | 'steady';

export interface Driver {
  title: string;
  usual: Way;
  longer: Way;
  launch(setup: Setup): Promise<Tab & { close(): Promise<unknown> }>;
}

// Loading the app is no part of any race.
const TIME_TO_LOAD = 60_000;

export function protractorTab(browser: ProtractorBrowser): Tab {
  return {
    open: async (url): Promise<unknown> => browser.get(url, TIME_TO_LOAD),
    async reset(blankUrl, { isAngular = false }) {
      await browser.driver.get(blankUrl);
      await browser.waitForAngularEnabled(isAngular);
    },
    run(scenario, way, common) {
      if (way === 'unflake')
        return scenario.unflake({ ...common, browser, $: (css) => locate(browser, css) });
      return scenario[way as 'protractor']({
        ...common,
        browser,
        $: (css) => browser.$(css),
        EC: browser.ExpectedConditions,
        wait: async (condition) => browser.wait(condition as () => unknown, common.timeout),
      });
    },
  };
}

export function playwrightTab(page: Page): Tab {
  const open = (url: string): Promise<unknown> => page.goto(url, { timeout: TIME_TO_LOAD });
  return {
    open,
    async reset(blankUrl) {
      await open(blankUrl);
    },
    run(scenario, way, common) {
      page.setDefaultTimeout(common.timeout);
      if (way === 'unflake')
        return scenario.unflake({ ...common, browser: page, $: (css) => locate(page, css) });
      return scenario[way as 'playwright']({
        ...common,
        page,
        $: (css) => page.locator(css),
        expect: expect.configure({ timeout: common.timeout }),
      });
    },
  };
}

async function setUp(browser: ProtractorBrowser | Page, setup: Setup): Promise<void> {
  if (setup === 'tracked') await trackWork(browser);
  if (setup === 'steady') steady(browser);
}

export const DRIVERS = {
  protractor: {
    title: 'Protractor',
    usual: 'protractor',
    longer: 'protractorLonger',
    async launch(setup) {
      const chromedriver = await startChromedriver();
      const browser = await launchProtractor(chromedriver.address);
      await setUp(browser, setup);
      const close = (): Promise<void> =>
        Promise.resolve(browser.quit()).finally(() => chromedriver.stop());
      return { ...protractorTab(browser), close };
    },
  },
  playwright: {
    title: 'Playwright',
    usual: 'playwright',
    longer: 'playwrightLonger',
    async launch(setup) {
      const page = await launchPlaywright();
      await setUp(page, setup);
      const tab = playwrightTab(page);
      return {
        ...tab,
        reset(...args) {
          // A longer test listens for requests.
          if (setup === 'plain') page.removeAllListeners('request');
          return tab.reset(...args);
        },
        close: async () => page.context().browser()?.close(),
      };
    },
  },
} satisfies Record<string, Driver>;

export type DriverName = keyof typeof DRIVERS;
