import {
  hasMethods,
  type Alert,
  type Driver,
  type Selector,
  type Session,
  type Tab,
} from '../driver.ts';
import { webDriverTracking, type WebDriverCommands } from '../tracking/webdriver.ts';
import type { InputCommands } from './input.ts';
import { webDriverSession, type ScriptCommands } from './session.ts';
import { send, stateOf, type Wired } from './wire.ts';

export interface WebDriver extends Wired {
  executeScript(script: string, ...args: unknown[]): PromiseLike<unknown>;
  executeAsyncScript(script: string, ...args: unknown[]): PromiseLike<unknown>;
  getCapabilities(): PromiseLike<{ get(name: string): unknown }>;
  getCurrentUrl(): PromiseLike<string>;
  getTitle(): PromiseLike<string>;
  getWindowHandle(): PromiseLike<string>;
  getAllWindowHandles(): PromiseLike<string[]>;
  switchTo(): { alert(): PromiseLike<Alert> };
}

export interface WebElement {
  click(): PromiseLike<void>;
}

const STRATEGIES = new Map<unknown, 'css' | 'xpath' | 'linkText' | 'partialLinkText'>([
  ['css selector', 'css'],
  ['tag name', 'css'],
  ['xpath', 'xpath'],
  ['link text', 'linkText'],
  ['partial link text', 'partialLinkText'],
]);

export function commandsOf(driver: WebDriver): ScriptCommands & InputCommands {
  return {
    executeScript: (body, args) => driver.executeScript(body, ...args),
    executeAsyncScript: (body, args) => driver.executeAsyncScript(body, ...args),
    performActions: (actions) => send(driver, 'POST', '/actions', { actions }),
    clickElement: (element) => (element as WebElement).click(),
  };
}

function tabOf(driver: WebDriver): Tab {
  return {
    url: async () => driver.getCurrentUrl(),
    title: async () => driver.getTitle(),
    count: async () => (await driver.getAllWindowHandles()).length,
    async alert(): Promise<Alert | undefined> {
      try {
        return await driver.switchTo().alert();
      } catch (error) {
        if ((error as Error).name === 'NoSuchAlertError') return undefined;
        throw error;
      }
    },
  };
}

/** `By.js` yields a function that calls `executeScript` on whatever it is given. */
export function recordScript(locator: unknown, scope?: unknown): Selector | undefined {
  let recorded: Selector | undefined;
  const executeScript = (body: string | (() => unknown), ...args: unknown[]): void => {
    const script = typeof body === 'string' ? `function () {${body}\n}` : String(body);
    recorded = { by: 'script', script, args, scopeAt: scope ? args.indexOf(scope) : -1 };
  };
  try {
    (locator as (driver: unknown) => unknown)({ executeScript });
  } catch {
    // It wanted more of a driver than to run a script, so it cannot run inside the page.
  }
  return recorded;
}

export function seleniumSession(driver: WebDriver): Session {
  const place = stateOf(driver);
  const commands: WebDriverCommands = {
    devTools: (cmd, params) =>
      send(driver, 'POST', '/chromium/send_command_and_get_result', { cmd, params }),
    currentTab: () => driver.getWindowHandle(),
    execute: (body) => driver.executeScript(body),
    capability: async (name) => (await driver.getCapabilities()).get(name),
  };
  return {
    ...webDriverSession(place, commandsOf(driver), tabOf(driver)),
    translate(locator): Selector | undefined {
      if (typeof locator === 'function') return recordScript(locator);
      const { using, value } = locator as { using?: unknown; value?: unknown };
      const by = STRATEGIES.get(using);
      return by && typeof value === 'string' ? { by, value } : undefined;
    },
    tracking: webDriverTracking(place, commands),
  };
}

export const selenium: Driver = {
  browserNames: 'a selenium-webdriver WebDriver',
  session: (candidate) =>
    hasMethods<WebDriver>(candidate, 'executeAsyncScript', 'getAllWindowHandles')
      ? seleniumSession(candidate)
      : undefined,
};
