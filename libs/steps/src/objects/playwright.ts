import { playwrightTracking, type PlaywrightContext } from '@unflake/lib-drivers/tracking';
import { captureStack, nested, prepare, shared } from '../listeners.ts';
import type { Step, StepPage } from '../step.ts';
import { afterMethods, DEVICE_METHODS, followMethods, type MethodKinds } from './methods.ts';
import { describeMatcher, type Matcher } from './playwright-matchers.ts';

interface Frame {
  page(): Page;
  url(): string;
  parentFrame(): Frame | null;
  locator(selector: string): Locator;
  evaluate(expression: string): Promise<unknown>;
  _wrapApiCall?<T>(call: () => Promise<T>, options: object): Promise<T>;
}

interface Locator {
  _frame: Frame;
  _selector: string;
  _expect?: Matcher;
  first(): Locator;
  toString(): string;
  count(): Promise<number>;
  isVisible(): Promise<boolean>;
  isDisabled(options: object): Promise<boolean>;
}

export interface Page {
  context(): Context;
  mainFrame(): Frame;
  frames(): Frame[];
  keyboard: object;
  mouse: object;
  touchscreen: object;
  _routes?: unknown[];
}

export interface Context extends Omit<PlaywrightContext, 'pages' | 'on'> {
  pages(): Page[];
  on(event: string, listener: (page: Page) => void): unknown;
  _routes?: unknown[];
}

const ELEMENTS: MethodKinds = {
  action:
    'click dblclick tap fill clear type press pressSequentially check uncheck setChecked hover focus blur selectOption selectText setInputFiles dragTo dragAndDrop dispatchEvent scrollIntoViewIfNeeded setViewportSize',
  read: 'textContent innerText innerHTML inputValue getAttribute isVisible isHidden isEnabled isDisabled isChecked isEditable count all allTextContents allInnerTexts boundingBox screenshot ariaSnapshot title content elementHandle elementHandles $ $$',
  script: 'evaluate evaluateAll evaluateHandle $eval $$eval',
  navigation: 'goto reload goBack goForward setContent',
  wait: '_expect waitFor waitForSelector waitForElementState waitForFunction waitForURL waitForLoadState waitForNavigation waitForResponse waitForRequest waitForEvent close',
  sleep: 'waitForTimeout',
};

// Unlike the other reads, these wait until their element is there.
const WAITING_READS =
  /^(textContent|inner\w+|inputValue|getAttribute|is(Enabled|Disabled|Checked|Editable)|boundingBox|elementHandle|evaluate)$/;

/** Our own calls stay out of the user's reports and traces. */
function quietly<T>(frame: Frame, call: () => Promise<T>): Promise<T> {
  return nested(() => frame._wrapApiCall?.(call, { internal: true }) ?? call());
}

function trackingOf(context: Context, frame?: Frame): StepPage['tracking'] {
  const tracking = playwrightTracking(context as unknown as PlaywrightContext, frame);
  return { ...tracking, preload: (script) => nested(() => tracking.preload(script)) };
}

/** It gives nothing for a frame whose context is not followed. */
function pageOf(frame: Frame): StepPage | undefined {
  const { pages, prepared } = shared();
  const [page, context] = [frame.page(), frame.page().context()];
  if (pages.has(frame) || !prepared.has(context)) return pages.get(frame);
  const stepPage: StepPage = {
    tracking: trackingOf(context, frame),
    evaluate: (expression) => quietly(frame, () => frame.evaluate(expression)),
    hasRoutes: () => !!(page._routes?.length || context._routes?.length),
  };
  pages.set(frame, stepPage);
  if (frame === page.mainFrame()) pages.set(page, stepPage);
  return stepPage;
}

const originOf = (frame: Frame): string | undefined => /^\w+:\/\/[^/]*/.exec(frame.url())?.[0];

function describe(
  frame: Frame,
  begun: Pick<Step, 'kind' | 'name'>,
  args: unknown[],
  locator?: Locator,
): Step | undefined {
  const page = pageOf(frame);
  if (!page) return undefined;
  const step: Step = { ...begun, page, target: locator && locator.toString() };
  const options = Object.assign({}, ...args.filter((arg) => typeof arg === 'object')) as Record<
    string,
    unknown
  >;
  const { kind, name } = step;
  if (locator?._selector.includes('enter-frame')) {
    const foreign = frame
      .page()
      .frames()
      .filter((one) => originOf(one) && originOf(one) !== originOf(frame));
    step.frames = foreign.flatMap((one) => pageOf(one) ?? []);
  }
  if (kind === 'sleep') return { ...step, ms: Number(args[0]) };
  if (name === 'close') return { ...step, isLast: true };
  if (/^(_expect|waitFor|waitForSelector|waitForFunction)$/.test(name))
    step.timeout = options.timeout as number | undefined;
  if (name === '_expect')
    return describeMatcher(step, args, (...again) =>
      quietly(frame, () => (locator ?? (frame as unknown as Locator))._expect!(...again)),
    );
  if (kind === 'wait' || kind === 'navigation') {
    const isAbsence = /^(hidden|detached)$/.test(
      String(name === 'waitForElementState' ? args[0] : options.state),
    );
    const isForNetwork =
      /Response|Request/.test(name) ||
      [options.waitUntil, args[0]].some((arg) =>
        /^(networkidle|response|request\w*)$/.test(String(arg)),
      );
    return { ...step, kind: isAbsence ? 'absence' : kind, isForNetwork };
  }
  if (kind !== 'action') {
    // A read inside `expect.poll` or `toPass` is a part of a wait.
    step.stack = captureStack();
    if (/[\\/]lib[\\/]matchers[\\/]/.test(step.stack))
      return { ...step, kind: 'wait', isPolled: true };
  }
  if (locator && (kind === 'action' || WAITING_READS.test(name))) {
    const first = locator.first();
    const isReady = async (): Promise<boolean> =>
      kind === 'action'
        ? (await first.isVisible()) && !(await first.isDisabled({ timeout: 500 }))
        : (await first.count()) > 0;
    step.isReady = () => quietly(frame, isReady).catch(() => false);
  }
  return step;
}

/** The methods of a page and of a frame take a selector where a locator's take none. */
function describeOn(
  frame: Frame,
  step: Pick<Step, 'kind' | 'name'>,
  args: unknown[],
): Step | undefined {
  const hasSelector =
    typeof args[0] === 'string' &&
    (/^(action|read)$/.test(step.kind) || step.name === 'waitForSelector');
  return describe(frame, step, args, hasSelector ? frame.locator(args[0] as string) : undefined);
}

/** The page that each keyboard, mouse and element handle belongs to. */
const parents = new WeakMap<object, Frame>();

function followPage(user: string, page: Page): void {
  const frame = page.mainFrame();
  const locator = frame.locator('html');
  if (
    typeof locator._expect !== 'function' ||
    !locator._frame ||
    typeof locator._selector !== 'string'
  )
    throw new Error(
      `${user} does not know this version of Playwright, so it could not follow its steps.`,
    );
  const ofParent = (
    self: object,
    step: Pick<Step, 'kind' | 'name'>,
    args: unknown[],
  ): Step | undefined => {
    const parent =
      parents.get(self) ??
      (self as { _frame?: Frame })._frame ??
      (self as { _parent?: Frame })._parent;
    return parent?.page && describe(parent, step, args);
  };
  function followHandles(result: unknown): void {
    const [handle] = [result].flat() as ({ ownerFrame?: unknown } | undefined)[];
    if (handle?.ownerFrame) followMethods(handle, ELEMENTS, ofParent, followHandles);
  }
  followMethods(
    page,
    ELEMENTS,
    (self, ...rest) => describeOn(self.mainFrame(), ...rest),
    followHandles,
  );
  followMethods(frame, ELEMENTS, describeOn, followHandles);
  followMethods(
    locator,
    ELEMENTS,
    (self, step, args) => describe(self._frame, step, args, self),
    followHandles,
  );
  for (const device of [page.keyboard, page.mouse, page.touchscreen]) {
    parents.set(device, frame);
    followMethods(device, DEVICE_METHODS, ofParent);
  }
  shared().lastPage = pageOf(frame);
}

/** Follows the steps of every page of the context. It resolves once later documents will be tracked. */
export function followContext(user: string, context: Context): Promise<unknown> {
  const isNew = !shared().prepared.has(context);
  const prepared = prepare(trackingOf(context));
  if (!isNew) return prepared;
  for (const page of context.pages()) followPage(user, page);
  // `newPage` reports a version that we do not know, since an event's listener cannot.
  context.on('page', (page) => {
    try {
      followPage(user, page);
    } catch {
      // See above.
    }
  });
  afterMethods(context, ['newPage'], (page: Page) => followPage(user, page));
  followMethods(
    context,
    { read: 'storageState cookies', wait: 'close waitForEvent' },
    (self, step, args) => {
      const page = self.pages().pop();
      return page && describe(page.mainFrame(), step, args);
    },
  );
  return prepared;
}

export function followBrowser(user: string, browser: { contexts(): Context[] }): Promise<unknown> {
  afterMethods(browser, ['newContext', '_newContextForReuse'], (context: Context) =>
    followContext(user, context),
  );
  afterMethods(browser, ['newPage'], (page: Page) => followContext(user, page.context()));
  return Promise.all(browser.contexts().map((context) => followContext(user, context)));
}
