import { isDeepStrictEqual } from 'node:util';
import type { Route } from '../protocol.ts';
import {
  classify,
  hasMethods,
  type Driver,
  type Finder,
  type Selector,
  type Session,
} from '../driver.ts';
import {
  recordScript,
  seleniumSession,
  type WebDriver,
  type WebElement,
} from '../webdriver/selenium.ts';
import {
  chainOfList,
  chainOfSingle,
  type ArrayFinder,
  type Link,
  type SingleFinder,
} from './chains.ts';
import { withoutImplicitWait, type TimedDriver } from './implicit-wait.ts';
import { HALF_PARSED, runOnFound } from './search.ts';

interface Plugin {
  waitForPromise?: unknown;
  waitForCondition?: unknown;
  skipAngularStability?: unknown;
}

interface ProtractorBrowser {
  driver: WebDriver & TimedDriver;
  rootEl: string;
  ignoreSynchronization?: boolean;
  bpClient?: unknown;
  plugins_?: { pluginObjs: Plugin[] };
  waitForAngular(): unknown;
}

interface ProtractorLocator {
  findElementsOverride(driver: unknown, scope: unknown, rootSelector: string): unknown;
}

type AnyFinder = { browser_: ProtractorBrowser; locator(): unknown } & (ArrayFinder | SingleFinder);

const TRANSIENT: [RegExp, string][] = [
  [
    /Error while waiting for Protractor to sync/,
    'Protractor found no Angular on the page; use locate() or browser.waitForAngularEnabled(false)',
  ],
  // What `by.binding` and `by.model` throw when sync is off and the page is ahead of Angular.
  [/angular is not defined|\$\$testability|\[ng:test\]/, 'Angular has not started'],
  [/Timed out waiting for asynchronous Angular tasks/, 'Angular did not become stable'],
  [/^NoSuchElementError/, 'an element that filter() asked for is missing'],
  [new RegExp(HALF_PARSED), HALF_PARSED],
];

function protractorSession(browser: ProtractorBrowser): Session {
  const session = seleniumSession(browser.driver);
  return {
    ...session,
    translate(locator): Selector | undefined {
      if (!hasMethods<ProtractorLocator>(locator, 'findElementsOverride')) {
        return session.translate?.(locator);
      }
      const scope = {};
      const recorder = { findElements: (byJs: unknown) => recordScript(byJs, scope) };
      return locator.findElementsOverride(recorder, scope, browser.rootEl) as Selector | undefined;
    },
    whyTransient: (error) => session.whyTransient(error) ?? classify(error, TRANSIENT),
  };
}

/** The steps for our page script, or undefined if it might find other elements than the driver does. */
function certainStep(session: Session, link: Link): Selector | undefined {
  if ('index' in link) return { by: 'index', index: link.index };
  // A function may use the driver in any way, and each driver has its own idea of a link's text.
  if (typeof link.locator !== 'object' || link.locator === null) return undefined;
  try {
    const step = session.translate?.(link.locator);
    if (step?.by !== 'script') return step?.by === 'css' || step?.by === 'xpath' ? step : undefined;
    const args = step.args.map((arg) => arg ?? null);
    return step.scopeAt >= 0 && isDeepStrictEqual(JSON.parse(JSON.stringify(args)), args)
      ? step
      : undefined;
  } catch {
    return undefined;
  }
}

function routeOf(
  browser: ProtractorBrowser,
  session: Session,
  links?: Link[],
): Route<string> | undefined {
  const changesWaiting = (plugin: Plugin): unknown =>
    plugin.waitForPromise ?? plugin.waitForCondition ?? plugin.skipAngularStability;
  if (!links || browser.bpClient || browser.plugins_?.pluginObjs.some(changesWaiting))
    return undefined;
  const steps = links.flatMap((link) => certainStep(session, link) ?? []);
  return steps.length === links.length ? { steps, isFlat: true } : undefined;
}

// Protractor throws the same error when a parent in the chain is missing, which means "no elements",
// and when a command fails in a `filter` callback, which proves nothing. Only the stack differs.
function isMissingLink(error: unknown): boolean {
  const { name, stack = '' } = error as Error;
  return name === 'NoSuchElementError' && !stack.includes('applyAction_');
}

function protractorFinder(finder: AnyFinder): Finder | undefined {
  const isSingle = 'parentElementArrayFinder' in finder;
  // Asking the list behind a single finder avoids a "more than one element" warning at each look.
  const list = isSingle ? finder.parentElementArrayFinder : finder;
  if (list.actionResults_) return undefined;
  const browser = finder.browser_;
  const session = protractorSession(browser);
  const chain = isSingle ? chainOfSingle(finder) : chainOfList(finder);

  async function findElements(): Promise<WebElement[]> {
    try {
      const elements = await withoutImplicitWait(browser.driver, () => list.getWebElements!());
      return (isSingle ? elements.slice(0, 1) : elements) as WebElement[];
    } catch (error) {
      if (isMissingLink(error)) return [];
      throw error;
    }
  }
  return {
    session,
    run: (script) => runOnFound(browser.driver, script, findElements),
    route: routeOf(browser, session, chain?.links),
    circumstances: () =>
      browser.ignoreSynchronization ? {} : { angularRoot: browser.rootEl || '' },
    description: chain?.asList ?? `element${isSingle ? '' : '.all'}(${String(finder.locator())})`,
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
