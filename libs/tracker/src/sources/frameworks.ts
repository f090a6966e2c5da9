// What jQuery, AngularJS and Angular say of their own work.

/** Work that the tracker has seen and does not count, but that a framework waits for. */
export interface Excused {
  requests: number;
  /** Also loops and long timers. */
  hasAny: boolean;
}

interface Injector {
  get(name: '$http'): { pendingRequests: unknown[] };
  get(name: '$browser'): { notifyWhenNoOutstandingRequests(callback: () => void): void };
}

interface Frameworks {
  document: Document;
  jQuery?: { active?: number; timers?: unknown[] };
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

export function frameworkWork(page: Frameworks, excused: Excused = NOTHING): string[] {
  const jQueryRequests = (page.jQuery?.active ?? 0) - excused.requests;
  const work = [
    page.document.readyState !== 'complete' && 'the document is still loading',
    jQueryRequests > 0 && `jQuery requests pending: ${jQueryRequests}`,
    // The tracker follows these animations one by one.
    excused === NOTHING && !!page.jQuery?.timers?.length && 'a jQuery animation is running',
    angularJsWork(page, excused),
    !excused.hasAny && isAngularUnstable(page) && 'Angular is not stable',
  ];
  return work.filter((item) => typeof item === 'string');
}

/** Whether either Angular runs in the page, and whether Protractor would wait for it. */
export function angularState(page: Frameworks, root: string): 'absent' | 'busy' | 'stable' {
  const injector = injectorOf(page, root);
  if (!injector && !page.getAllAngularTestabilities?.().length) return 'absent';
  return (injector && hasOutstanding(injector)) || isAngularUnstable(page) ? 'busy' : 'stable';
}
