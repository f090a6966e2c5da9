import { hasMethods, type Driver, type Finder, type Preload, type Session } from './driver.ts';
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
import { followRequests, loadsIn, type RequestSource } from './requests.ts';
import { sharedMap } from './shared-map.ts';

/** Only newer versions of Playwright can take a script back. */
type InitScript = { dispose?(): Promise<void> } | undefined;

interface Scriptable extends RequestSource {
  addInitScript(script: string): Promise<InitScript>;
}

interface Context extends Scriptable {
  pages(): Page[];
}

type Page = CommonPage & Scriptable & { mainFrame(): Frame<Page>; context(): Context };

interface Locator {
  evaluateAll(script: PageFunction, argument: string): Promise<unknown>;
  elementHandles(): Promise<(Handle & { ownerFrame(): Promise<Frame<Page> | null> })[]>;
  first(): Locator;
  page(): Page;
  toString(): string;
}

function preloadInto(target: Scriptable, pages: () => Page[]): Preload {
  return async ({ early, now }) => {
    const scripts = sharedMap<InitScript>('init-scripts');
    const earlier = scripts.get(target);
    followRequests(target);
    scripts.set(target, await target.addInitScript(early));
    await earlier?.dispose?.();
    // A page that is navigating gets the early script instead.
    await Promise.all(pages().map((page) => page.evaluate(now).catch(() => {})));
  };
}

const partsOf: PageParts<Page> = (frame) => {
  const page = frame.page();
  return {
    preload: preloadInto(page, () => [page]),
    loads: () => Promise.resolve(loadsIn(frame, [page, page.context()])),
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
  preload: (candidate) =>
    hasMethods<Context>(candidate, 'addInitScript', 'pages')
      ? preloadInto(candidate, () => candidate.pages())
      : undefined,
  finderNames: 'a Playwright Locator',
  finder: (candidate) =>
    hasMethods<Locator>(candidate, 'evaluateAll', 'page') ? playwrightFinder(candidate) : undefined,
};
