import { puppeteerTracking, type PuppeteerPage } from '@unflake/lib-drivers/tracking';
import { nested, prepare, shared } from '../listeners.ts';
import type { Step, StepPage } from '../step.ts';
import { DEVICE_METHODS, followMethods, type MethodKinds } from './methods.ts';

interface Frame {
  page(): Page;
  url(): string;
  parentFrame(): Frame | null;
  evaluate(expression: string): Promise<unknown>;
}

export interface Page extends PuppeteerPage {
  mainFrame(): Frame;
  locator(selector: string): object;
  keyboard: object;
  mouse: object;
}

const METHODS: MethodKinds = {
  action:
    'click tap type press focus hover select fill scroll uploadFile drag drop dragAndDrop setViewport',
  read: '$ $$ title content cookies screenshot isVisible isHidden boundingBox isIntersectingViewport getProperty',
  script: 'evaluate evaluateHandle $eval $$eval',
  navigation: 'goto reload goBack goForward setContent',
  wait: 'waitForSelector waitForFunction waitForNavigation waitForResponse waitForRequest waitForNetworkIdle wait waitHandle',
  sleep: 'waitForTimeout',
};

const browsers = new WeakSet<object>();

/** It gives nothing for a frame whose browser is not followed. */
function pageOf(frame: Frame): StepPage | undefined {
  const { pages } = shared();
  const page = frame.page();
  if (pages.has(frame) || !browsers.has(page.browser())) return pages.get(frame);
  const tracking = puppeteerTracking(page, frame);
  const stepPage: StepPage = {
    tracking: {
      ...tracking,
      preload: (script) => nested(() => tracking.preload(script)),
      catchUp: () => nested(() => tracking.catchUp!()),
    },
    evaluate: (expression) => nested(() => frame.evaluate(expression)),
  };
  pages.set(frame, stepPage);
  if (frame === page.mainFrame()) pages.set(page, stepPage);
  return stepPage;
}

function describe(
  page: StepPage | undefined,
  step: Pick<Step, 'kind' | 'name'>,
  args: unknown[],
): Step | undefined {
  const isAbsence =
    step.name === 'waitForSelector' && !!(args[1] as { hidden?: boolean } | undefined)?.hidden;
  return (
    page && {
      ...step,
      page,
      kind: isAbsence ? 'absence' : step.kind,
      ms: step.kind === 'sleep' ? Number(args[0]) : undefined,
    }
  );
}

function followHandles(result: unknown): void {
  const [handle] = [result].flat() as ({ frame?: Frame } | undefined)[];
  if (typeof handle?.frame?.page !== 'function') return;
  followMethods(
    handle,
    METHODS,
    (self, ...rest) => describe(pageOf(self.frame!), ...rest),
    followHandles,
  );
}

/** Follows the steps of every page of this page's browser. */
export function followPuppeteer(page: Page): void {
  browsers.add(page.browser());
  const frame = page.mainFrame();
  followMethods(
    page,
    METHODS,
    (self, ...rest) => describe(pageOf(self.mainFrame()), ...rest),
    followHandles,
  );
  followMethods(frame, METHODS, (self, ...rest) => describe(pageOf(self), ...rest), followHandles);
  // These keep their page to themselves, so it is taken to be that of the step before.
  const ofLastPage = (
    _: object,
    step: Pick<Step, 'kind' | 'name'>,
    args: unknown[],
  ): Step | undefined => describe(shared().lastPage, step, args);
  followMethods(page.locator('html'), METHODS, ofLastPage, followHandles);
  for (const device of [page.keyboard, page.mouse])
    followMethods(device, DEVICE_METHODS, ofLastPage);
  shared().lastPage = pageOf(frame);
  void prepare(pageOf(frame)!.tracking);
}
