import { badInput } from '@unflake/lib-input';
import { followDriver } from '@unflake/lib-steps';
import { joinJasmine, joinMocha } from './frameworks.ts';
import { isSwitchedOff, toSettings, type SteadyOptions } from './options.ts';
import { state } from './state.ts';
import { startSteadying } from './steadier.ts';
import { summary } from './summary.ts';

const DRIVERS =
  'a WebDriver of selenium-webdriver 3.6 or 4, a Page of Puppeteer 21 or later, a browser of WebdriverIO 8 or later, or a Page, BrowserContext or Browser of Playwright';

/**
 * Has the page settle before each action, each read that happens once and each check for absence.
 * Call it before the first page loads.
 * @returns the driver that it was given
 */
export function steady<Driver extends object>(driver: Driver, options?: SteadyOptions): Driver {
  const settings = toSettings('steady', options);
  if (isSwitchedOff()) return driver;
  const isFirst = !state().listener;
  startSteadying(settings);
  if (isFirst) {
    joinJasmine(false);
    joinMocha();
    const declare = (option: string): string => `steady(driver, { ${option} })`;
    process.on('exit', () =>
      process.stderr.write(summary([state().tally], state().settings!, declare)),
    );
  }
  if (!followDriver('steady', driver))
    throw badInput('The first argument of steady', DRIVERS, driver);
  return driver;
}
