// The standard's own commands, which WebdriverIO has with and without BiDi.
import type { Alert, Place, Session } from '../driver.ts';
import { sharedMap } from '../shared-map.ts';
import { webDriverTracking, type WebDriverCommands } from '../tracking/webdriver.ts';
import { whyTransient } from '../webdriver/errors.ts';
import { webDriverInput } from '../webdriver/input.ts';
import { follow } from '../webdriver/place.ts';
import { scriptBody, toRawReply } from '../webdriver/scripts.ts';

export const ELEMENT_KEY = 'element-6066-11e4-a52e-4f735466cecf';

export type Reference = { [ELEMENT_KEY]: string };

interface Result {
  command: string;
  body?: { id?: unknown; handle?: string };
  result?: { error?: unknown };
}

export interface WdioBrowser {
  /** The same object through the runner's stand-in for the browser. */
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
  browser.on('result', ({ command, body, result }: Result) => {
    if (!body || result?.error) return;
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
  return {
    identity: place,
    isSerial: true,
    place,
    input: webDriverInput(place, {
      performActions: (sources) => once().performActions(sources),
      clickElement: (element) => once().elementClick((element as Reference)[ELEMENT_KEY]),
    }),
    async run(script) {
      const method = script.isAsync ? 'executeAsyncScript' : 'executeScript';
      return toRawReply(await browser[method](scriptBody(script), [script.request, []]));
    },
    translate: () => undefined,
    tracking: webDriverTracking(place, commands),
    url: () => browser.getUrl(),
    title: () => browser.getTitle(),
    tabCount: async () => (await browser.getWindowHandles()).length,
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
    whyTransient: (error) => whyTransient(error, place),
  };
}
