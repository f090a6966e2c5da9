import { resolve } from 'node:path';
import { loadedFiles, projectRequire } from '@unflake/lib-runners';
import { userFrames } from '../frames.ts';
import { claim, stackIfWanted } from '../listeners.ts';
import { followWebDriver, type WebDriver } from './selenium.ts';
import { observations } from './session.ts';

type Condition = () => PromiseLike<unknown>;

export interface ProtractorBrowser {
  driver: WebDriver;
  waitForAngular: unknown;
  ExpectedConditions: { not: (condition: Condition) => Condition };
}

function versionOfProtractor(): string {
  const [file] = loadedFiles(/\/built\/driverProviders\/driverProvider\.js$/);
  return file
    ? (projectRequire()(resolve(file, '../../../package.json')) as { version: string }).version
    : '';
}

/**
 * Protractor sends its commands from callbacks, where the test's line is no longer on the stack. It
 * calls this method first, while the line still is.
 */
function noteLineAt(owner: ProtractorBrowser, name: string): void {
  const methods = owner as unknown as Record<
    string,
    (this: ProtractorBrowser | undefined, ...args: unknown[]) => unknown
  >;
  const original = methods[name]!;
  methods[name] = function (...args): unknown {
    const stack = stackIfWanted();
    if (userFrames(stack).length > 0)
      void (this ?? owner).driver.controlFlow!().execute(
        () => void (observations().stack = stack),
        'unflake',
      );
    return original.apply(this, args);
  };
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

  noteLineAt(browsers, 'waitForAngular');
  // This browser has bound these to the `waitForAngular` that it was made with.
  for (const name of ['getCurrentUrl', 'getPageSource', 'getTitle']) noteLineAt(browser, name);

  const conditions = Object.getPrototypeOf(
    browser.ExpectedConditions,
  ) as ProtractorBrowser['ExpectedConditions'];
  const { not } = conditions;
  conditions.not = function (condition): Condition {
    const negated = not.call(this, condition);
    return () =>
      negated().then((holds) => {
        // A button that is not clickable has often been disabled while its request is pending.
        if (holds && observations().lastRead !== 'isElementEnabled')
          observations().foundNothing = true;
        return holds;
      });
  };
}
