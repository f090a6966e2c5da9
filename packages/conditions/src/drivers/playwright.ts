import type { AimReply, ReadReply } from '../page/protocol.ts';
import {
  classify,
  hasMethods,
  type Click,
  type Driver,
  type Finder,
  type Session,
} from './driver.ts';
import { click, OWN_SELECT, type Clickable } from './playwright-click.ts';
import { BLOCKED, openDialog, type DialogPage } from './playwright-dialogs.ts';

type PageFunction = (...args: never[]) => unknown;

interface Handle extends Clickable {
  jsonValue(): Promise<unknown>;
  getProperty(name: string): Promise<Handle>;
  $(selector: string): Promise<Handle | null>;
  dispose(): Promise<void>;
}

interface Frame {
  evaluate(script: PageFunction | string, argument?: string): Promise<unknown>;
  evaluateHandle(script: PageFunction, argument: string): Promise<Handle>;
  page(): Page;
  isDetached(): boolean;
  frameLocator(selector: string): unknown;
}

interface Page extends DialogPage {
  mainFrame(): Frame;
  context(): { pages(): unknown[] };
  isClosed(): boolean;
}

interface Locator extends Clickable {
  evaluateAll(script: PageFunction, argument: string): Promise<unknown>;
  nth(index: number): Locator;
  locator(selector: string): Locator;
  page(): Page;
  toString(): string;
}

const HALF_PARSED = 'the page is still loading';

const TRANSIENT: [RegExp, string][] = [
  [
    /Execution context was destroyed|context with specified id|promise was garbage collected|Unable to adopt element handle|JSHandles can be evaluated only/,
    'the page is navigating',
  ],
  [/Frame (was|has been) detached|Failed to find frame/, 'the frame was replaced'],
  [new RegExp(BLOCKED), BLOCKED],
  [new RegExp(HALF_PARSED), HALF_PARSED],
];

// Playwright passes arguments only to a function, of which it sends the source. It never runs here.
function pageFunction(parameters: string, body: string): PageFunction {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  return new Function(parameters, body) as PageFunction;
}

function playwrightSession(frame: Frame): Session {
  const page = frame.page();
  const inFrame = (source: string): PageFunction =>
    pageFunction('request', `return (${source})(request, [])`);
  return {
    identity: frame,
    translate: () => undefined,
    read: async ({ source, request }) =>
      (await frame.evaluate(inFrame(source), request)) as ReadReply,
    async aim({ source, request }, lifetime): Promise<AimReply<Click>> {
      const keep = (handle: Handle): Handle => {
        lifetime.use(handle, () => () => void handle.dispose().catch(() => {}));
        return handle;
      };
      const handle = keep(await frame.evaluateHandle(inFrame(source), request));
      const reply = (await handle.jsonValue()) as AimReply<unknown>;
      if (!('element' in reply)) return reply;
      const { optionIndex } = reply;
      const element = keep(await handle.getProperty('element'));
      const control = optionIndex === undefined ? element : await element.$(OWN_SELECT);
      if (!control) return { unknown: 'the element was replaced' };
      keep(control);
      return { ...reply, element: () => click(control, optionIndex) };
    },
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

// `evaluateAll` throws while the page navigates, where `count()` would say 0.
function playwrightFinder(locator: Locator): Finder {
  const run = (source: string, request: string): Promise<unknown> =>
    locator.evaluateAll(
      pageFunction('elements, request', `return (${source})(request, elements)`),
      request,
    );
  return {
    session: playwrightSession(locator.page().mainFrame()),
    description: locator.toString(),
    recheckEvery: 50,
    read: async ({ source, request }) => (await run(source, request)) as ReadReply,
    async aim({ source, request }): Promise<AimReply<Click>> {
      const reply = (await run(source, request)) as AimReply<unknown>;
      if (!('element' in reply)) return reply;
      const { index, optionIndex } = reply;
      const element = locator.nth(index);
      const control = optionIndex === undefined ? element : element.locator(OWN_SELECT);
      return { ...reply, element: () => click(control, optionIndex) };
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
  finderNames: 'a Playwright Locator',
  finder: (candidate) =>
    hasMethods<Locator>(candidate, 'evaluateAll', 'page') ? playwrightFinder(candidate) : undefined,
};
