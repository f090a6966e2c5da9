// A browser of each driver, and how it runs a test.
import { expect } from '@playwright/test';
import { locate, trackWork } from '@unflake/conditions';
import {
  launchPlaywright,
  launchProtractor,
  startChromedriver,
} from '@unflake/lib-testing/browsers';
import type { Common, Scenario, Way } from './scenario.ts';

export interface Tab {
  open(url: string): Promise<unknown>;
  /** Leaves the last test's page, and gets ready for this scenario. It is not timed. */
  reset(blankUrl: string, scenario: Scenario): Promise<void>;
  run(scenario: Scenario, way: Way, common: Common): Promise<void>;
  close(): Promise<void>;
}

export interface Driver {
  title: string;
  usual: Way;
  longer: Way;
  /** @param isTracked only Unflake's tests get `trackWork`, so that it costs the peers nothing */
  launch(isTracked: boolean): Promise<Tab>;
}

// Loading the app is no part of any race.
const TIME_TO_LOAD = 60_000;

async function protractorTab(isTracked: boolean): Promise<Tab> {
  const chromedriver = await startChromedriver();
  const browser = await launchProtractor(chromedriver.address);
  if (isTracked) await trackWork(browser);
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
    close: () => Promise.resolve(browser.quit()).finally(() => chromedriver.stop()),
  };
}

async function playwrightTab(isTracked: boolean): Promise<Tab> {
  const page = await launchPlaywright();
  if (isTracked) await trackWork(page);
  const open = (url: string): Promise<unknown> => page.goto(url, { timeout: TIME_TO_LOAD });
  return {
    open,
    async reset(blankUrl) {
      if (!isTracked) page.removeAllListeners('request');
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
    close: async () => page.context().browser()?.close(),
  };
}

export const DRIVERS = {
  protractor: {
    title: 'Protractor',
    usual: 'protractor',
    longer: 'protractorLonger',
    launch: protractorTab,
  },
  playwright: {
    title: 'Playwright',
    usual: 'playwright',
    longer: 'playwrightLonger',
    launch: playwrightTab,
  },
} satisfies Record<string, Driver>;

export type DriverName = keyof typeof DRIVERS;
