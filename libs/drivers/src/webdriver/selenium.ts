import {
  hasMethods,
  type Alert,
  type Driver,
  type RawReply,
  type Script,
  type Selector,
  type Session,
} from '../driver.ts';
import { webDriverTracking, type WebDriverCommands } from '../tracking/webdriver.ts';
import { whyTransient } from './errors.ts';
import { webDriverInput } from './input.ts';
import { scriptBody, toRawReply } from './scripts.ts';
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

export async function runScript(
  driver: WebDriver,
  script: Script,
  elements: WebElement[],
): Promise<RawReply> {
  const method = script.isAsync ? 'executeAsyncScript' : 'executeScript';
  return toRawReply(await driver[method](scriptBody(script), script.request, elements));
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
    identity: place,
    isSerial: true,
    place,
    input: webDriverInput(place, {
      performActions: (actions) => send(driver, 'POST', '/actions', { actions }),
      clickElement: (element) => (element as WebElement).click(),
    }),
    run: (script) => runScript(driver, script, []),
    translate(locator): Selector | undefined {
      if (typeof locator === 'function') return recordScript(locator);
      const { using, value } = locator as { using?: unknown; value?: unknown };
      const by = STRATEGIES.get(using);
      return by && typeof value === 'string' ? { by, value } : undefined;
    },
    tracking: webDriverTracking(place, commands),
    url: async () => driver.getCurrentUrl(),
    title: async () => driver.getTitle(),
    tabCount: async () => (await driver.getAllWindowHandles()).length,
    async alert(): Promise<Alert | undefined> {
      try {
        return await driver.switchTo().alert();
      } catch (error) {
        if ((error as Error).name === 'NoSuchAlertError') return undefined;
        throw error;
      }
    },
    whyTransient: (error) => whyTransient(error, place),
  };
}

export const selenium: Driver = {
  browserNames: 'a selenium-webdriver WebDriver',
  session: (candidate) =>
    hasMethods<WebDriver>(candidate, 'executeAsyncScript', 'getAllWindowHandles')
      ? seleniumSession(candidate)
      : undefined,
};
