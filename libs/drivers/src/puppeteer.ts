import { hasMethods, type Driver, type Session } from './driver.ts';
import { frameSession, type CommonPage, type Frame, type PageParts } from './frame-session.ts';
import { puppeteerTracking, type PuppeteerPage } from './tracking/puppeteer.ts';

type Page = CommonPage &
  Omit<PuppeteerPage, 'browser'> & {
    mainFrame(): Frame<Page>;
    browser(): { connected?: boolean };
    browserContext(): { pages(): Promise<unknown[]> };
  };

const partsOf: PageParts<Page> = (frame) => {
  const page = frame.page();
  const isConnected = (): boolean => page.browser().connected !== false;
  return {
    isConnected,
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
  // A handle, or a locator.
  isHandle: (candidate) =>
    ['remoteObject', 'waitHandle'].some((name) =>
      hasMethods<Record<string, unknown>>(candidate, name),
    ),
};
