import {
  classify,
  hasMethods,
  type Driver,
  type Finder,
  type Selector,
  type Session,
} from './driver.ts';
import {
  recordScript,
  scriptRunner,
  seleniumSession,
  type WebDriver,
  type WebElement,
} from './selenium.ts';

interface ProtractorBrowser {
  driver: WebDriver;
  rootEl: string;
  waitForAngular(): unknown;
}

interface ProtractorLocator {
  findElementsOverride(driver: unknown, scope: unknown, rootSelector: string): unknown;
}

interface ArrayFinder {
  getWebElements(): PromiseLike<WebElement[]>;
  /** Set on the result of an action, such as `getText()`. */
  actionResults_?: unknown;
}

interface AnyFinder extends Partial<ArrayFinder> {
  browser_: ProtractorBrowser;
  locator(): unknown;
  /** Set on a finder of one element. */
  parentElementArrayFinder?: ArrayFinder;
}

const TRANSIENT: [RegExp, string][] = [
  [
    /Error while waiting for Protractor to sync/,
    'Protractor found no Angular on the page; use locate() or browser.waitForAngularEnabled(false)',
  ],
  // What `by.binding` and `by.model` throw when sync is off and the page is ahead of Angular.
  [/angular is not defined|\$\$testability|\[ng:test\]/, 'Angular has not started'],
  [/Timed out waiting for asynchronous Angular tasks/, 'Angular did not become stable'],
  [/^NoSuchElementError/, 'an element that filter() asked for is missing'],
];

function protractorSession(browser: ProtractorBrowser): Session {
  const session = seleniumSession(browser.driver);
  return {
    ...session,
    translate(locator): Selector | undefined {
      if (!hasMethods<ProtractorLocator>(locator, 'findElementsOverride')) {
        return session.translate(locator);
      }
      const scope = {};
      const recorder = { findElements: (byJs: unknown) => recordScript(byJs, scope) };
      return locator.findElementsOverride(recorder, scope, browser.rootEl) as Selector | undefined;
    },
    whyTransient: (error) => session.whyTransient(error) ?? classify(error, TRANSIENT),
  };
}

// Protractor throws the same error for a missing link in the chain, which means no elements, and
// for a failed action in a `filter` callback, which means nothing. Only the stack differs.
function isMissingLink(error: unknown): boolean {
  const { name, stack = '' } = error as Error;
  return name === 'NoSuchElementError' && !stack.includes('applyAction_');
}

function protractorFinder(finder: AnyFinder): Finder | undefined {
  // Asking the list behind a single finder avoids a "more than one element" warning at each look.
  const list = finder.parentElementArrayFinder ?? (finder as ArrayFinder);
  if (list.actionResults_) return undefined;
  const isSingle = list !== finder;

  async function findElements(): Promise<WebElement[]> {
    try {
      const elements = await list.getWebElements();
      return isSingle ? elements.slice(0, 1) : elements;
    } catch (error) {
      if (isMissingLink(error)) return [];
      throw error;
    }
  }
  return {
    ...scriptRunner(finder.browser_.driver, findElements),
    session: protractorSession(finder.browser_),
    description: `element${isSingle ? '' : '.all'}(${String(finder.locator())})`,
    recheckEvery: 200,
    hangHint:
      "Protractor's finders wait for Angular to become stable, which a repeating $timeout or an open request prevents. locate() does not wait for Angular.",
  };
}

export const protractor: Driver = {
  browserNames: "Protractor's browser",
  session: (candidate) =>
    hasMethods<ProtractorBrowser>(candidate, 'waitForAngular')
      ? protractorSession(candidate)
      : undefined,
  finderNames: "a Protractor finder ($, $$, element, element.all; not an action's result)",
  finder: (candidate) =>
    hasMethods<AnyFinder>(candidate, 'locator') && 'browser_' in candidate
      ? protractorFinder(candidate)
      : undefined,
};
