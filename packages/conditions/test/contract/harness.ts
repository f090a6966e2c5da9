import { locate, setDefaults, type Target } from '@unflake/conditions';
import {
  launchPlaywright,
  launchProtractor,
  launchSelenium,
  startChromedriver,
  startPageServer,
  type PageServer,
} from '@unflake/lib-testing/browsers';
import { afterAll, beforeAll } from 'vitest';

export const CHROMIUM_DRIVERS = ['protractor', 'selenium', 'playwright'] as const;

export type DriverName = (typeof CHROMIUM_DRIVERS)[number];

/** What the contract needs of a driver. */
export interface Launched {
  browser: any;
  goto(url: string): PromiseLike<unknown>;
  evaluate(expression: string): PromiseLike<any>;
  /** The driver's own kind of target. */
  finder?(css: string): Target;
  /** Runs the body with a browser that looks inside the page's first frame. */
  inFrame(body: (browser: any) => Promise<void>): Promise<void>;
  closeOtherTabs(): Promise<void>;
  close(): Promise<void>;
}

export async function launch(name: DriverName): Promise<Launched> {
  if (name === 'playwright') {
    const page = await launchPlaywright();
    return {
      browser: page,
      goto: (url) => page.goto(url),
      evaluate: (expression) => page.evaluate(expression),
      finder: (css) => page.locator(css),
      inFrame: (body) => body(page.frames()[1]),
      async closeOtherTabs() {
        for (const other of page.context().pages().slice(1)) await other.close();
      },
      close: () => page.context().browser()!.close(),
    };
  }
  const chromedriver = await startChromedriver();
  const protractor = name === 'protractor' ? await launchProtractor(chromedriver.address) : null;
  const driver = protractor?.driver ?? (await launchSelenium(chromedriver.address));
  return {
    browser: protractor ?? driver,
    goto: (url) => driver.get(url),
    evaluate: (expression) => driver.executeScript(`return (${expression});`),
    finder: protractor ? (css) => protractor.$$(css) : undefined,
    async inFrame(body) {
      await driver.switchTo().frame(0);
      await body(protractor ?? driver).finally(() => driver.switchTo().defaultContent());
    },
    async closeOtherTabs() {
      const own = await driver.getWindowHandle();
      for (const other of await driver.getAllWindowHandles()) {
        if (other === own) continue;
        await driver.switchTo().window(other);
        await driver.close();
      }
      await driver.switchTo().window(own);
    },
    async close() {
      await driver.quit();
      await chromedriver.stop();
    },
  };
}

export interface Harness extends Launched {
  name: DriverName;
  serve: PageServer['serve'];
  open(html: string, headers?: Record<string, string>): Promise<void>;
  /** Has the page run the statements a little later, while a wait is under way. */
  soon(statements: string, delay?: number): Promise<void>;
  /** Options that have the page run the statements once the wait has had its first look. */
  meanwhile(statements: string): { onProgress(): void };
  locate(css: string): ReturnType<typeof locate>;
}

/** One browser for the whole file. Its members are there once the tests run. */
export function useDriver(name: DriverName): Harness {
  let pages: PageServer;
  const harness = {
    name,
    serve: (content, headers) => pages.serve(content, headers),
    open: async (html, headers) => void (await harness.goto(pages.serve(html, headers))),
    async soon(statements, delay = 100) {
      await harness.evaluate(`void setTimeout(() => { ${statements} }, ${delay})`);
    },
    meanwhile(statements) {
      let sent: unknown;
      // What the statements do, such as a navigation, may cut off the driver's reply.
      return { onProgress: () => void (sent ??= harness.soon(statements, 0).catch(() => {})) };
    },
    locate: (css) => locate(harness.browser, css),
  } as Harness;
  beforeAll(async () => {
    // A wait that should pass must not fail because the machine is slow.
    setDefaults({ timeout: '1m' });
    pages = await startPageServer();
    Object.assign(harness, await launch(name));
  });
  afterAll(async () => {
    await harness.close();
    await pages.stop();
  });
  return harness;
}

export type Find = (css: string) => Target;

/** `locate`, and the driver's own kind of target where it has one. */
export function targetKinds(harness: Harness): [string, Find][] {
  const kinds: [string, Find][] = [['locate', (css) => harness.locate(css)]];
  if (harness.name !== 'selenium') kinds.push(['own finder', (css) => harness.finder!(css)]);
  return kinds;
}

export const RERENDERING_LIST = `<ul id="list"></ul><script>
  const render = () => (list.innerHTML = '<li>Ada</li><li>Grace</li><li>Linus</li>');
  render();
  setInterval(render, 15);
</script>`;
