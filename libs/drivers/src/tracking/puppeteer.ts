import { sharedMap } from '../shared-map.ts';
import { preloadInto, type TargetSession } from './devtools.ts';
import { followRequests, loadsIn, type RequestFrame, type RequestSource } from './requests.ts';
import { ifBlank, lateTrackerScript, once, type Tracking } from './tracking.ts';

interface Connection {
  on(event: 'sessionattached', listener: (session: TargetSession) => void): unknown;
}

export interface PuppeteerPage extends RequestSource {
  browser(): object;
  evaluate(script: string): Promise<unknown>;
  evaluateOnNewDocument(script: string): Promise<unknown>;
  createCDPSession(): Promise<{ connection(): Connection; detach(): Promise<void> }>;
}

/** Puppeteer announces a tab's session while the tab is still paused, and its `Page` only after that. */
async function followNewTabs(page: PuppeteerPage, script: string): Promise<void> {
  const session = await page.createCDPSession();
  session.connection().on('sessionattached', (tab) => void preloadInto(tab, script));
  await session.detach();
}

export function puppeteerTracking(page: PuppeteerPage, frame: RequestFrame): Tracking {
  const browser = page.browser();
  const preloaded = sharedMap<true>('puppeteer-pages');
  /** For each browser in which new tabs cannot be followed, as in Firefox, the script that they lack. */
  const unfollowed = sharedMap<string>('puppeteer-unfollowed');
  async function preload(script: string): Promise<void> {
    followRequests(page);
    preloaded.set(page, true);
    await once(page, script, async () => {
      await page.evaluateOnNewDocument(script);
      // A page that is navigating gets the preloaded script instead.
      await page.evaluate(ifBlank(script)).catch(() => {});
    });
    await once(browser, script, () =>
      followNewTabs(page, script).catch(() => unfollowed.set(browser, script)),
    );
  }
  return {
    owners: [page, browser],
    preload,
    hasLateLoads: true,
    loads(): ReturnType<Tracking['loads']> {
      followRequests(page);
      return Promise.resolve(loadsIn(frame, page));
    },
    async catchUp(): Promise<boolean> {
      const script = unfollowed.get(browser);
      if (script === undefined || preloaded.has(page)) return false;
      await preload(script);
      await page.evaluate(lateTrackerScript());
      return true;
    },
  };
}
