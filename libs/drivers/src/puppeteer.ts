import { hasMethods, type Driver, type Preload, type Session } from './driver.ts';
import { frameSession, type CommonPage, type Frame, type PageParts } from './frame-session.ts';
import { followRequests, loadsIn, type RequestSource } from './requests.ts';
import { sharedMap } from './shared-map.ts';

type Page = CommonPage &
  RequestSource & {
    mainFrame(): Frame<Page>;
    browser(): { connected?: boolean };
    browserContext(): { pages(): Promise<unknown[]> };
    evaluateOnNewDocument(script: string): Promise<{ identifier: string }>;
    removeScriptToEvaluateOnNewDocument(identifier: string): Promise<void>;
  };

function preloadInto(page: Page): Preload {
  return async ({ early, now }) => {
    const scripts = sharedMap<string>('init-scripts');
    const earlier = scripts.get(page);
    followRequests(page);
    scripts.set(page, (await page.evaluateOnNewDocument(early)).identifier);
    if (earlier) await page.removeScriptToEvaluateOnNewDocument(earlier);
    // A page that is navigating gets the early script instead.
    await page.evaluate(now).catch(() => {});
  };
}

const partsOf: PageParts<Page> = (frame) => {
  const page = frame.page();
  const isConnected = (): boolean => page.browser().connected !== false;
  return {
    isConnected,
    preload: preloadInto(page),
    loads: () => Promise.resolve(loadsIn(frame, [page])),
    async tabCount(): Promise<number> {
      const { length } = await page.browserContext().pages();
      if (length === 0 || !isConnected()) throw new Error('The browser has been closed.');
      return length;
    },
  };
};

export const puppeteer: Driver = {
  browserNames: 'a Puppeteer Page or Frame',
  session(candidate): Session | undefined {
    const frame = hasMethods<Page>(candidate, 'mainFrame') ? candidate.mainFrame() : candidate;
    return hasMethods<Frame<Page>>(frame, 'page', 'parentFrame') &&
      hasMethods<Page>(frame.page(), 'evaluateOnNewDocument')
      ? frameSession(frame, partsOf)
      : undefined;
  },
  // A handle, or a locator.
  isHandle: (candidate) =>
    ['remoteObject', 'waitHandle'].some((name) =>
      hasMethods<Record<string, unknown>>(candidate, name),
    ),
};
