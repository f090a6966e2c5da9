import type { AimReply, ReadReply } from '../page/protocol.ts';
import {
  classify,
  hasMethods,
  type Alert,
  type Click,
  type Driver,
  type PageCall,
  type ScriptRunner,
  type Selector,
  type Session,
} from './driver.ts';

export interface WebDriver {
  executeScript(script: string, ...args: unknown[]): PromiseLike<unknown>;
  executeAsyncScript(script: string, ...args: unknown[]): PromiseLike<unknown>;
  getCurrentUrl(): PromiseLike<string>;
  getTitle(): PromiseLike<string>;
  getAllWindowHandles(): PromiseLike<string[]>;
  actions(): { click(element: WebElement): { perform(): PromiseLike<void> } };
  switchTo(): { alert(): PromiseLike<Alert> };
}

export interface WebElement {
  click(): PromiseLike<void>;
}

const NO_REPLY = 'The page script was interrupted.';

// By message as well as name: over the legacy protocol, most of these are a plain WebDriverError.
const TRANSIENT: [RegExp, string][] = [
  [
    /^(StaleElementReference|DetachedShadowRoot)Error|^\w+: stale element|does not belong to the document|No node with given id/i,
    'the element was replaced',
  ],
  [
    /document unloaded|aborted by navigation|execution context|context with specified id|Inspected target navigated|cannot determine loading status|frame detached|Document was unloaded/i,
    'the page is navigating',
  ],
  [/^ScriptTimeoutError|^\w+: script timeout/, 'the page script timed out'],
  [/^Error: The page script was interrupted/, 'the page script was interrupted'],
];

// Each of these comes before the driver sends any mouse event.
const REFUSED: [RegExp, string][] = [
  [/^ElementClickInterceptedError|click intercepted|is not clickable at point/, 'it was covered'],
  [/^ElementNot(Interactable|Visible)Error|element not (interactable|visible)/, 'it was hidden'],
  [/^StaleElementReferenceError|^\w+: stale element/, 'it was replaced'],
];

const STRATEGIES: Record<string, 'css' | 'xpath' | 'linkText' | 'partialLinkText'> = {
  'css selector': 'css',
  'tag name': 'css',
  xpath: 'xpath',
  'link text': 'linkText',
  'partial link text': 'partialLinkText',
};

export function scriptRunner(
  driver: WebDriver,
  findElements: () => Promise<WebElement[]> | WebElement[],
): ScriptRunner {
  async function run<Reply>({ source, request, isAsync }: PageCall): Promise<Reply> {
    const call = `(${source})(arguments[0], arguments[1])`;
    const elements = await findElements();
    const reply = await (isAsync
      ? driver.executeAsyncScript(`${call}.then(arguments[2]);`, request, elements)
      : driver.executeScript(`return ${call};`, request, elements));
    // ChromeDriver answers null when a dialog opens under the script.
    if (!reply) throw new Error(NO_REPLY);
    return reply as Reply;
  }
  return {
    read: (call) => run<ReadReply>(call),
    async aim(call): Promise<AimReply<Click>> {
      const reply = await run<AimReply<WebElement>>(call);
      if (!('element' in reply)) return reply;
      // ChromeDriver's own hit test would refuse it for good, and ours has just passed.
      const send = (): PromiseLike<void> =>
        reply.isUnderSlot ? driver.actions().click(reply.element).perform() : reply.element.click();
      return { ...reply, element: () => click(send) };
    },
  };
}

async function click(send: () => PromiseLike<void>): Promise<string | undefined> {
  try {
    await send();
    return undefined;
  } catch (error) {
    const refusal = classify(error, REFUSED);
    if (refusal === undefined) throw error;
    const cover = /would receive the click: (<[^>]{1,200}>)/.exec((error as Error).message)?.[1];
    return cover ? `${refusal} by ${cover}` : refusal;
  }
}

/** `By.js` yields a function that calls `executeScript` on whatever it is given. */
export function recordScript(locator: unknown, scope?: unknown): Selector | undefined {
  let recorded: Selector | undefined;
  const executeScript = (script: string | (() => unknown), ...args: unknown[]): void => {
    const source = typeof script === 'string' ? `function () {${script}\n}` : String(script);
    recorded = { by: 'script', source, args, scopeAt: scope ? args.indexOf(scope) : -1 };
  };
  try {
    (locator as (driver: unknown) => unknown)({ executeScript });
  } catch {
    // It wanted more of a driver than to run a script, so it cannot run inside the page.
  }
  return recorded;
}

export function seleniumSession(driver: WebDriver): Session {
  return {
    ...scriptRunner(driver, () => []),
    identity: driver,
    translate(locator): Selector | undefined {
      if (typeof locator === 'function') return recordScript(locator);
      const { using = '', value } = locator as { using?: string; value?: unknown };
      const by = Object.hasOwn(STRATEGIES, using) && STRATEGIES[using];
      return by && typeof value === 'string' ? { by, value } : undefined;
    },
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
    whyTransient: (error) => classify(error, TRANSIENT),
  };
}

export const selenium: Driver = {
  browserNames: 'a selenium-webdriver WebDriver',
  session: (candidate) =>
    hasMethods<WebDriver>(candidate, 'executeAsyncScript', 'getAllWindowHandles')
      ? seleniumSession(candidate)
      : undefined,
};
