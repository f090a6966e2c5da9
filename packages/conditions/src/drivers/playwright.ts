import { deviceInput, type Devices } from './devices.ts';
import { BLOCKED, openDialog, type DialogPage } from './dialogs.ts';
import {
  classify,
  hasMethods,
  type Driver,
  type Finder,
  type Preload,
  type RawReply,
  type Session,
} from './driver.ts';
import { pageFunction, type PageFunction } from './page-function.ts';
import { followRequests, loadsIn, type RequestFrame, type RequestSource } from './requests.ts';
import { sharedMap } from './shared-map.ts';

interface Handle {
  ownerFrame(): Promise<Frame | null>;
  dispose(): Promise<void>;
}

interface Frame extends RequestFrame {
  evaluate(script: PageFunction | string, argument?: unknown): Promise<unknown>;
  page(): Page;
  parentFrame(): Frame | null;
  frameElement(): Promise<Handle>;
  frameLocator(selector: string): unknown;
}

/** Only newer versions of Playwright can take a script back. */
type InitScript = { dispose?(): Promise<void> } | undefined;

interface Scriptable extends RequestSource {
  addInitScript(script: string): Promise<InitScript>;
}

interface Context extends Scriptable {
  pages(): Page[];
}

type Page = DialogPage &
  Devices &
  Scriptable & { mainFrame(): Frame; context(): Context; isClosed(): boolean };

interface Locator {
  evaluateAll(script: PageFunction, argument: string): Promise<unknown>;
  elementHandles(): Promise<Handle[]>;
  first(): Locator;
  page(): Page;
  toString(): string;
}

const HALF_PARSED = 'the page is still loading';
const REPLACED = 'the element was replaced';

const TRANSIENT: [RegExp, string][] = [
  [
    /Execution context was destroyed|context with specified id|promise was garbage collected|Unable to adopt element handle|JSHandles can be evaluated only/,
    'the page is navigating',
  ],
  [/Frame (was|has been) detached|Failed to find frame/, 'the frame was replaced'],
  ...[BLOCKED, HALF_PARSED, REPLACED].map((why): [RegExp, string] => [new RegExp(why), why]),
];

const release = (handle: Handle): void => void handle.dispose().catch(() => {});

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

function holderOf(frame: Frame, parent: Frame): Finder {
  return {
    session: playwrightSession(parent),
    description: 'the frame',
    recheckEvery: 50,
    async run(script): Promise<RawReply> {
      const element = await frame.frameElement();
      const inPage = pageFunction('[request, elements]', script);
      const reply = parent.evaluate(inPage, [script.request, [element]]);
      return { json: await reply.finally(() => release(element)) };
    },
  };
}

function playwrightSession(frame: Frame): Session {
  const page = frame.page();
  return {
    identity: frame,
    isSerial: false,
    input: deviceInput(page),
    run: async (script) => ({
      json: await frame.evaluate(pageFunction('request, elements = []', script), script.request),
    }),
    holder(): Finder | undefined {
      const parent = frame.parentFrame();
      return parent ? holderOf(frame, parent) : undefined;
    },
    translate: () => undefined,
    preload: preloadInto(page, () => [page]),
    loads: () => Promise.resolve(loadsIn(frame, [page, page.context()])),
    // `page.url()` and `page.title()` also answer for a page that is closed or navigating.
    url: async () => (await frame.evaluate('location.href')) as string,
    async title(): Promise<string> {
      const title = await frame.evaluate(`document.readyState !== 'loading' && document.title`);
      if (title === false) throw new Error(HALF_PARSED);
      return title as string;
    },
    tabCount: () =>
      page.context().pages().length === 0
        ? Promise.reject(new Error('The browser has been closed.'))
        : Promise.resolve(page.context().pages().length),
    alert: (lifetime) => openDialog(page, lifetime),
    whyTransient(error): string | undefined {
      const isGone = page.isClosed() || frame.isDetached();
      return isGone ? undefined : classify(error, TRANSIENT);
    },
  };
}

function playwrightFinder(locator: Locator): Finder {
  return {
    session: playwrightSession(locator.page().mainFrame()),
    description: locator.toString(),
    recheckEvery: 50,
    // `evaluateAll` throws while the page navigates, where `count()` would say 0.
    run: async (script) => ({
      json: await locator.evaluateAll(pageFunction('elements, request', script), script.request),
    }),
    async ownFrame(): Promise<Session> {
      const [element] = await locator.first().elementHandles();
      const frame = await element?.ownerFrame().finally(() => release(element));
      if (!frame) throw new Error(REPLACED);
      return playwrightSession(frame);
    },
  };
}

export const playwright: Driver = {
  browserNames: 'a Playwright Page or Frame',
  session(candidate): Session | undefined {
    if (hasMethods<Page>(candidate, 'mainFrame', 'context')) {
      return playwrightSession(candidate.mainFrame());
    }
    return hasMethods<Frame>(candidate, 'isDetached', 'frameLocator')
      ? playwrightSession(candidate)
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
