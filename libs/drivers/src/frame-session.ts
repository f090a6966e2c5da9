// The part of a session that Playwright and Puppeteer share. Each session is for one frame of a page.
import { CONCURRENT_CHANNEL } from './channel.ts';
import { deviceInput, type Devices } from './devices.ts';
import { BLOCKED, openDialog, type DialogPage } from './dialogs.ts';
import { classify, type Finder, type RawReply, type Session } from './driver.ts';
import { followNavigations, NAVIGATED, unlessNavigated, type PageEvents } from './navigations.ts';
import { ofDocument } from './of-document.ts';
import { pageFunction, type PageFunction } from './page-function.ts';
import { isDetached, type RequestFrame } from './tracking/requests.ts';

export interface Handle {
  evaluate(script: PageFunction, argument: unknown): Promise<unknown>;
  dispose(): Promise<void>;
}

export interface Frame<Page> extends RequestFrame {
  evaluate(script: PageFunction | string, argument?: unknown): Promise<unknown>;
  page(): Page;
  parentFrame(): Frame<Page> | null;
  frameElement?(): Promise<Handle | null>;
}

export type CommonPage = DialogPage & Devices & PageEvents & { isClosed(): boolean };

/** The parts that Playwright and Puppeteer each supply for themselves. */
export type PageParts<Page> = (frame: Frame<Page>) => Pick<Session, 'tracking'> & {
  tabCount(this: void): Promise<number>;
  /** The `<iframe>` that holds the frame. */
  frameElement(this: void): Promise<Handle | null>;
  isConnected?: () => boolean;
};

const HALF_PARSED = 'the page is still loading';
export const REPLACED = 'the element was replaced';

const TRANSIENT: [RegExp, string][] = [
  [
    /Execution context was destroyed|context with specified id|promise was garbage collected|Promise was collected|Inspected target navigated|Unable to adopt element handle|JSHandles can be evaluated only/,
    NAVIGATED,
  ],
  [/Frame (was|has been) detached|Failed to find frame/, 'the frame was replaced'],
  ...[BLOCKED, HALF_PARSED, NAVIGATED, REPLACED].map((why): [RegExp, string] => [
    new RegExp(why),
    why,
  ]),
];

export const release = (handle: Handle): void => void handle.dispose().catch(() => {});

function holderOf(frameElement: () => Promise<Handle | null>, session: Session): Finder {
  return {
    session,
    description: 'the frame',
    recheckEvery: 50,
    async run(script): Promise<RawReply> {
      const element = await frameElement();
      if (!element) throw new Error(REPLACED);
      const inPage = pageFunction('element, request, elements = [element]', script);
      const reply = element.evaluate(inPage, script.request);
      return { json: await reply.finally(() => release(element)) };
    },
  };
}

export function frameSession<Page extends CommonPage>(
  frame: Frame<Page>,
  partsOf: PageParts<Page>,
): Session {
  const page = frame.page();
  const { isConnected, tabCount, frameElement, ...parts } = partsOf(frame);
  const isGone = (): boolean => page.isClosed() || isDetached(frame) || isConnected?.() === false;
  const evaluate: Frame<Page>['evaluate'] = (...args) =>
    unlessNavigated(page, frame, () => frame.evaluate(...args)).catch((error: Error) => {
      // A browser that is killed detaches its frames, which cuts a script off as a navigation does.
      if (error.message !== NAVIGATED || !isGone()) throw error;
      throw new Error('The frame has been detached, or its page or browser has been closed.');
    });
  return {
    ...parts,
    identity: frame,
    run: async (script) => ({
      json: await evaluate(pageFunction('request, elements = []', script), script.request),
    }),
    channel: CONCURRENT_CHANNEL,
    input: {
      ...deviceInput(page),
      holder(): Finder | undefined {
        const parent = frame.parentFrame();
        return parent ? holderOf(frameElement, frameSession(parent, partsOf)) : undefined;
      },
      followNavigations: () => followNavigations(page),
    },
    tab: {
      // `page.url()` and `page.title()` also answer for a page that is closed or navigating.
      url: async () => (await evaluate('location.href')) as string,
      async title(): Promise<string> {
        const title = await evaluate(
          `${ofDocument('readyState')} !== 'loading' && ${ofDocument('title')}`,
        );
        if (title === false) throw new Error(HALF_PARSED);
        return title as string;
      },
      count: tabCount,
      alert: (lifetime) => openDialog(page, lifetime),
    },
    whyTransient: (error) => (isGone() ? undefined : classify(error, TRANSIENT)),
  };
}
