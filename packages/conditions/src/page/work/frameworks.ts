interface Injector {
  get(name: '$http'): { pendingRequests: unknown[] };
  get(name: '$browser'): { notifyWhenNoOutstandingRequests(callback: () => void): void };
}

interface Frameworks {
  jQuery?: { active?: number; timers?: unknown[] };
  angular?: { element?(element: Element): { injector(): Injector | undefined } };
  getAllAngularTestabilities?(): { isStable(): boolean }[];
}

const NG_APP = '[ng-app], [data-ng-app], [x-ng-app], [ng\\:app]';

function angularJsWork({ angular }: Frameworks): string | undefined {
  if (!angular?.element) return undefined;
  const declared = document.querySelector(NG_APP);
  const root = declared ?? document.querySelector('.ng-scope') ?? document.body;
  const injector = angular.element(root).injector();
  if (!injector) return declared ? 'AngularJS has not started' : undefined;
  const requests = injector.get('$http').pendingRequests.length;
  if (requests > 0) return `$http requests pending: ${requests}`;
  // It calls back at once exactly when nothing is outstanding.
  let isIdle = false;
  injector.get('$browser').notifyWhenNoOutstandingRequests(() => (isIdle = true));
  return isIdle ? undefined : 'an AngularJS $timeout is pending';
}

export function pendingWork(): string[] {
  const page = window as Frameworks;
  const work = [
    document.readyState !== 'complete' && 'the document is still loading',
    page.jQuery?.active && `jQuery requests pending: ${page.jQuery.active}`,
    page.jQuery?.timers?.length && 'a jQuery animation is running',
    angularJsWork(page),
    page.getAllAngularTestabilities?.().some((app) => !app.isStable()) && 'Angular is not stable',
  ];
  return work.filter((item) => typeof item === 'string');
}
