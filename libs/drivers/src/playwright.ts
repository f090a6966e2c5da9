import { hasMethods, type Driver, type Finder, type Session } from './driver.ts';
import {
  frameSession,
  release,
  REPLACED,
  type CommonPage,
  type Frame,
  type Handle,
  type PageParts,
} from './frame-session.ts';
import { unlessNavigated } from './navigations.ts';
import { pageFunction, type PageFunction } from './page-function.ts';
import { playwrightTracking, type PlaywrightContext } from './tracking/playwright.ts';

type Page = CommonPage & { mainFrame(): Frame<Page>; context(): PlaywrightContext };

interface Locator {
  evaluateAll(script: PageFunction, argument: string): Promise<unknown>;
  elementHandles(): Promise<(Handle & { ownerFrame(): Promise<Frame<Page> | null> })[]>;
  first(): Locator;
  page(): Page;
  toString(): string;
}

const partsOf: PageParts<Page> = (frame) => {
  const page = frame.page();
  return {
    tracking: playwrightTracking(page.context(), frame),
    frameElement: () => frame.frameElement!(),
    tabCount: () =>
      page.context().pages().length === 0
        ? Promise.reject(new Error('The browser has been closed.'))
        : Promise.resolve(page.context().pages().length),
  };
};

function playwrightFinder(locator: Locator): Finder {
  const page = locator.page();
  return {
    session: frameSession(page.mainFrame(), partsOf),
    description: locator.toString(),
    recheckEvery: 50,
    // `evaluateAll` throws while the page navigates, where `count()` would say 0.
    run: async (script) => ({
      json: await unlessNavigated(page, page.mainFrame(), () =>
        locator.evaluateAll(pageFunction('elements, request', script), script.request),
      ),
    }),
    async ownFrame(): Promise<Session> {
      const [element] = await locator.first().elementHandles();
      const frame = await element?.ownerFrame().finally(() => release(element));
      if (!frame) throw new Error(REPLACED);
      return frameSession(frame, partsOf);
    },
  };
}

export const playwright: Driver = {
  browserNames: 'a Playwright Page or Frame',
  session(candidate): Session | undefined {
    if (hasMethods<Page>(candidate, 'mainFrame', 'context')) {
      return frameSession(candidate.mainFrame(), partsOf);
    }
    return hasMethods<Frame<Page> & { frameLocator: unknown }>(
      candidate,
      'parentFrame',
      'frameLocator',
    )
      ? frameSession(candidate, partsOf)
      : undefined;
  },
  tracking: (candidate) =>
    hasMethods<PlaywrightContext>(candidate, 'addInitScript', 'pages')
      ? playwrightTracking(candidate)
      : undefined,
  finderNames: 'a Playwright Locator',
  finder: (candidate) =>
    hasMethods<Locator>(candidate, 'evaluateAll', 'page') ? playwrightFinder(candidate) : undefined,
};
