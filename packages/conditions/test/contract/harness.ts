import { locate, setDefaults, type Target } from '@unflake/conditions';
import { startPageServer, type PageServer } from '@unflake/lib-testing/browsers';
import { afterAll, beforeAll } from 'vitest';
import { skipWhatCannotApply } from './exceptions.ts';
import { launch, type DriverName, type Launched } from './launch.ts';

export interface Harness extends Launched {
  name: DriverName;
  serve: PageServer['serve'];
  serveSocket: PageServer['serveSocket'];
  open(html: string, headers?: Record<string, string>): Promise<void>;
  /** Has the page run the statements a little later, while a wait is under way. */
  soon(statements: string, delay?: number): Promise<void>;
  /** Options that have the page run the statements once the wait has had its first look. */
  meanwhile(statements: string): { onProgress(): void };
  locate(css: string): ReturnType<typeof locate>;
}

/** One browser for the whole file. Its members are there once the tests run. */
export function useDriver(name: DriverName, start = () => launch(name)): Harness {
  let pages: PageServer;
  const harness = {
    name,
    serve: (content, headers) => pages.serve(content, headers),
    serveSocket: (listener) => pages.serveSocket(listener),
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
    Object.assign(harness, await start());
  });
  afterAll(async () => {
    await harness.close();
    await pages.stop();
  });
  skipWhatCannotApply(name);
  return harness;
}

export type Find = (css: string) => Target;

type Kind = 'locate' | 'own finder';

/**
 * The kinds of target for which a driver runs the suites that take one. `locate` sends the same
 * commands on all WebDriver clients, and on Playwright as on Puppeteer, so one of each runs them with
 * it. Every driver uses `locate` in the other suites.
 */
const KINDS: Record<DriverName, Kind[]> = {
  protractor: ['own finder'],
  selenium: ['locate'],
  playwright: ['own finder'],
  puppeteer: ['locate'],
  webdriverio: ['own finder'],
  'puppeteer in Firefox': ['locate'],
  'playwright in Firefox': ['own finder'],
  'selenium in WebKit': ['locate'],
};

export function targetKinds(harness: Harness): [string, Find][] {
  return KINDS[harness.name].map((kind) => [
    kind,
    (css) => (kind === 'locate' ? harness.locate(css) : harness.finder!(css)),
  ]);
}

export const RERENDERING_LIST = `<ul id="list"></ul><script>
  const render = () => (list.innerHTML = '<li>Ada</li><li>Grace</li><li>Linus</li>');
  render();
  setInterval(render, 15);
</script>`;
