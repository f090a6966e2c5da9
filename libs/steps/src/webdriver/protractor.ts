import { resolve } from 'node:path';
import { loadedFiles, projectRequire } from '@unflake/lib-runners';
import { userFrames } from '../frames.ts';
import { claim, stackIfWanted } from '../listeners.ts';
import { followWebDriver, type WebDriver } from './selenium.ts';
import { observations } from './session.ts';

type Condition = () => PromiseLike<unknown>;

export interface ProtractorBrowser {
  driver: WebDriver;
  waitForAngular: (this: ProtractorBrowser, ...args: unknown[]) => unknown;
  ExpectedConditions: { not: (condition: Condition) => Condition };
}

function versionOfProtractor(): string {
  const [file] = loadedFiles(/\/built\/driverProviders\/driverProvider\.js$/);
  return file
    ? (projectRequire()(resolve(file, '../../../package.json')) as { version: string }).version
    : '';
}

/** Follows the steps of this browser, and of every one that Protractor starts later. */
export function followProtractor(user: string, browser: ProtractorBrowser): void {
  const version = versionOfProtractor();
  if (!/^(5\.4|7)\./.test(version) || !followWebDriver(browser.driver, true))
    throw new Error(
      `${user} works with Protractor 5.4 and 7, but got ${version || 'a version that it does not know'}.`,
    );
  const browsers = Object.getPrototypeOf(browser) as ProtractorBrowser;
  if (!claim(browsers)) return;

  // A finder sends its commands from callbacks, where the test's line is no longer on the stack. It
  // calls this first, while the line still is.
  const { waitForAngular } = browsers;
  browsers.waitForAngular = function (...args): unknown {
    const stack = stackIfWanted();
    if (userFrames(stack).length > 0)
      void this.driver.controlFlow!().execute(() => void (observations().stack = stack), 'unflake');
    return waitForAngular.apply(this, args);
  };

  const conditions = Object.getPrototypeOf(
    browser.ExpectedConditions,
  ) as ProtractorBrowser['ExpectedConditions'];
  const { not } = conditions;
  conditions.not = function (condition): Condition {
    const negated = not.call(this, condition);
    return () =>
      negated().then((holds) => {
        if (holds) observations().foundNothing = true;
        return holds;
      });
  };
}
