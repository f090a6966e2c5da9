import { hasMethods, type Driver, type Session } from './driver.ts';
import {
  frameSession,
  release,
  type CommonPage,
  type Frame,
  type Handle,
  type PageParts,
} from './frame-session.ts';
import { puppeteerTracking, type PuppeteerPage } from './tracking/puppeteer.ts';

type Page = CommonPage &
  Omit<PuppeteerPage, 'browser'> & {
    mainFrame(): Frame<Page>;
    /** Versions before 21 have only `isConnected`. */
    browser(): { connected?: boolean; isConnected?(): boolean };
    browserContext(): { pages(): Promise<unknown[]> };
  };

interface Searchable {
  $$(selector: string): Promise<(Handle & { contentFrame(): Promise<unknown> })[]>;
}

/** Older versions have no `frameElement`, but can tell which frame an element holds. */
async function searchForElement(frame: Frame<Page>): Promise<Handle | null> {
  const parent = frame.parentFrame() as unknown as Searchable;
  let found: Handle | null = null;
  for (const element of await parent.$$('pierce/iframe, frame')) {
    if ((await element.contentFrame()) === frame) found = element;
    else release(element);
  }
  return found;
}

const partsOf: PageParts<Page> = (frame) => {
  const page = frame.page();
  const isConnected = (): boolean => page.browser().connected ?? page.browser().isConnected!();
  return {
    isConnected,
    frameElement: () => frame.frameElement?.() ?? searchForElement(frame),
    tracking: puppeteerTracking(page, frame),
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
  // This matches an element handle or a locator.
  isHandle: (candidate) =>
    ['remoteObject', 'waitHandle'].some((name) =>
      hasMethods<Record<string, unknown>>(candidate, name),
    ),
};
