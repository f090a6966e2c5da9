// What jQuery, AngularJS and Angular say of their own work.
import type { Circumstances } from '../protocol.ts';
import { CannotTell } from '../trouble.ts';
import { isEndless } from './rounds.ts';
import type { Excused } from './tracker.ts';

interface Injector {
  get(name: '$http'): { pendingRequests: unknown[] };
  get(name: '$browser'): { notifyWhenNoOutstandingRequests(callback: () => void): void };
}

interface Frameworks {
  document: Document;
  jQuery?: { active?: number; timers?: { elem?: unknown; anim?: { startTime: number } }[] };
  angular?: { element?(element: Element): { injector(): Injector | undefined } };
  getAllAngularTestabilities?(): { isStable(): boolean }[];
  /** Protractor's `browser.get` leaves it, for apps that have no debug info. */
  __TESTABILITY__NG1_APP_ROOT_INJECTOR__?: Injector;
}

const NOTHING: Excused = { requests: 0, hasAny: false };
const NG_APP = '[ng-app], [data-ng-app], [x-ng-app], [ng\\:app]';

function injectorOf(page: Frameworks, rootSelector?: string): Injector | undefined {
  const { angular, document } = page;
  if (!angular?.element) return undefined;
  for (const selector of [rootSelector, NG_APP, '.ng-scope', 'body']) {
    const root = selector && document.querySelector(selector);
    const injector = root && angular.element(root).injector();
    if (injector) return injector;
  }
  return page.__TESTABILITY__NG1_APP_ROOT_INJECTOR__;
}

function hasOutstanding(injector: Injector): boolean {
  // It calls back at once exactly when nothing is outstanding.
  let isIdle = false;
  injector.get('$browser').notifyWhenNoOutstandingRequests(() => (isIdle = true));
  return !isIdle;
}

function isAngularUnstable(page: Frameworks): boolean {
  return page.getAllAngularTestabilities?.().some((app) => !app.isStable()) ?? false;
}

function angularJsWork(page: Frameworks, excused: Excused): string | false {
  const injector = injectorOf(page);
  if (!injector)
    return (
      !!page.angular?.element &&
      !!page.document.querySelector(NG_APP) &&
      'AngularJS has not started'
    );
  const requests = injector.get('$http').pendingRequests.length - excused.requests;
  if (requests > 0) return `$http requests pending: ${requests}`;
  return !excused.hasAny && hasOutstanding(injector) && 'an AngularJS $timeout is pending';
}

/** jQuery animates by a loop of its own, which the tracker takes for an endless one. */
function isJQueryAnimating({ jQuery }: Frameworks, excused: Excused): boolean {
  const timers = jQuery?.timers ?? [];
  if (excused === NOTHING) return timers.length > 0;
  return timers.filter(({ elem, anim }) => !isEndless(elem, anim?.startTime)).length > 0;
}

export function frameworkWork(page: Frameworks, excused: Excused = NOTHING): string[] {
  const jQueryRequests = (page.jQuery?.active ?? 0) - excused.requests;
  const work = [
    page.document.readyState !== 'complete' && 'the document is still loading',
    jQueryRequests > 0 && `jQuery requests pending: ${jQueryRequests}`,
    isJQueryAnimating(page, excused) && 'a jQuery animation is running',
    angularJsWork(page, excused),
    !excused.hasAny && isAngularUnstable(page) && 'Angular is not stable',
  ];
  return work.filter((item) => typeof item === 'string');
}

/** Whether Protractor would hold a finder back. */
export function isAngularBusy({ angularRoot }: Circumstances): boolean {
  if (angularRoot === undefined) return false;
  const injector = injectorOf(window, angularRoot);
  return (injector !== undefined && hasOutstanding(injector)) || isAngularUnstable(window);
}

export function requireAngular({ angularRoot }: Circumstances): void {
  if (angularRoot === undefined || injectorOf(window, angularRoot)) return;
  if ((window as Frameworks).getAllAngularTestabilities?.().length) return;
  throw new CannotTell(
    'Protractor found no Angular on the page; use locate() or browser.waitForAngularEnabled(false)',
  );
}

export function requireStableAngular(circumstances: Circumstances): void {
  requireAngular(circumstances);
  if (!isAngularBusy(circumstances)) return;
  throw new CannotTell("Protractor's finders wait for Angular to become stable, and it is not");
}
