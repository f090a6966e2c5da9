// Uses only classic WebDriver commands, which WebdriverIO has both with and without BiDi.
import type { Alert, Place, Session, Tab } from '../driver.ts';
import { sharedMap } from '../shared-map.ts';
import { webDriverTracking, type WebDriverCommands } from '../tracking/webdriver.ts';
import { follow } from '../webdriver/place.ts';
import { webDriverSession } from '../webdriver/session.ts';

export const ELEMENT_KEY = 'element-6066-11e4-a52e-4f735466cecf';

export type Reference = { [ELEMENT_KEY]: string };

interface Result {
  method: string;
  endpoint: string;
  body?: { id?: unknown; handle?: string };
  result?: { error?: unknown };
}

export interface WdioBrowser {
  /** This object is the same on the real browser and on the test runner's proxy for it. */
  options: object;
  capabilities: object;
  isMultiremote?: boolean;
  on(event: string, listener: (event: never) => void): unknown;
  off(event: string, listener: (event: never) => void): unknown;
  newWindow: unknown;
  executeScript(script: string, args: unknown[]): Promise<unknown>;
  executeAsyncScript(script: string, args: unknown[]): Promise<unknown>;
  performActions(sources: object[]): Promise<unknown>;
  elementClick(id: string): Promise<unknown>;
  sendCommandAndGetResult(command: string, parameters: object): Promise<unknown>;
  getUrl(): Promise<string>;
  getTitle(): Promise<string>;
  getWindowHandle(): Promise<string>;
  getWindowHandles(): Promise<string[]>;
  getAlertText(): Promise<string>;
  acceptAlert(): Promise<void>;
  dismissAlert(): Promise<void>;
}

// WebdriverIO 7 does not name the command that has ended, so we tell it by its request.
const MOVES = new Map([
  ['POST frame', 'switchToFrame'],
  ['POST frame/parent', 'switchToParentFrame'],
  ['POST window', 'switchToWindow'],
  ['DELETE window', 'closeWindow'],
  ['POST url', 'navigateTo'],
  ['POST refresh', 'refresh'],
  ['POST back', 'back'],
  ['POST forward', 'forward'],
  ['DELETE ', 'deleteSession'],
]);

function placeOf(browser: WdioBrowser): Place {
  const places = sharedMap<Place>('webdriver-states');
  const known = places.get(browser.options);
  if (known) return known;
  const place: Place = { frameDepth: 0, hasScript: false };
  places.set(browser.options, place);

  // When its frame goes, WebdriverIO switches to the top of that tab, which the test never asked for.
  let loss: { tab?: string } | undefined;
  browser.on('browsingContext.contextDestroyed', ({ parent }: { parent?: string }) => {
    if (!parent || place.frameDepth === 0) return;
    const own: typeof loss = (loss = {});
    browser.getWindowHandle().then(
      (tab) => (own.tab = tab),
      () => {},
    );
  });
  browser.on('result', ({ method, endpoint, body, result }: Result) => {
    if (!body || result?.error) return;
    const command = MOVES.get(`${method} ${endpoint.replace(/^\/session\/[^/]+\/?/, '')}`);
    if (!command) return;
    const isRescue =
      command === 'switchToWindow' && loss && (loss.tab ?? body.handle) === body.handle;
    if (command.startsWith('switchTo')) loss = undefined;
    if (!isRescue) follow(place, command, body.id);
  });
  return place;
}

/**
 * WebdriverIO sends a command again after any error, for 1.5 s. That would repeat input, and "no such
 * alert" is an answer. `valueOf` gets past the runner's stand-in, which binds every method.
 */
function withoutRetries(browser: WdioBrowser): WdioBrowser {
  const options = { ...browser.options, connectionRetryCount: 0 };
  return Object.create(browser.valueOf(), { options: { value: options } }) as WdioBrowser;
}

export function wdioSession(browser: WdioBrowser): Session {
  const place = placeOf(browser);
  const once = (): WdioBrowser => withoutRetries(browser);
  const commands: WebDriverCommands = {
    devTools: async (command, parameters) => browser.sendCommandAndGetResult(command, parameters),
    currentTab: () => browser.getWindowHandle(),
    execute: (body) => browser.executeScript(body, []),
    capability: (name) => Promise.resolve(Reflect.get(browser.capabilities, name)),
  };
  const tab: Tab = {
    url: () => browser.getUrl(),
    title: () => browser.getTitle(),
    count: async () => (await browser.getWindowHandles()).length,
    async alert(lifetime): Promise<Alert | undefined> {
      lifetime.use(place, () => {
        // WebdriverIO dismisses a dialog that nobody listens for.
        const listener = (): void => {};
        browser.on('dialog', listener);
        return () => browser.off('dialog', listener);
      });
      try {
        await once().getAlertText();
      } catch (error) {
        if ((error as Error).name === 'no such alert') return undefined;
        throw error;
      }
      return { accept: () => browser.acceptAlert(), dismiss: () => browser.dismissAlert() };
    },
  };
  const session = webDriverSession(
    place,
    {
      executeScript: (body, args) => browser.executeScript(body, args),
      executeAsyncScript: (body, args) => browser.executeAsyncScript(body, args),
      performActions: (sources) => once().performActions(sources),
      clickElement: (element) => once().elementClick((element as Reference)[ELEMENT_KEY]),
    },
    tab,
  );
  return {
    ...session,
    tracking: webDriverTracking(place, commands),
  };
}
