// Follows navigations by the driver's events. Firefox needs this: it still runs scripts in a page
// that is being left, and never answers a script that the navigation has cut off.
import { within } from '@unflake/lib-time';
import type { Navigations } from './driver.ts';
import { frameOf, type Request, type RequestFrame } from './tracking/requests.ts';

type Listeners = Record<string, (subject: never) => void>;

export interface PageEvents {
  on(event: string, listener: (subject: never) => void): unknown;
  off(event: string, listener: (subject: never) => void): unknown;
}

interface Response {
  request(): Request;
  status(): number;
  headers(): Record<string, string>;
}

export const NAVIGATED = 'the page is navigating';

// A `mailto:` link, or a "Leave this page?" that is refused, makes no request.
const TIME_TO_REQUEST = 2000;

/** @returns a function that removes the listeners */
function listen(page: PageEvents, listeners: Listeners): () => void {
  const entries = Object.entries(listeners);
  for (const [event, listener] of entries) page.on(event, listener);
  return () => entries.forEach(([event, listener]) => page.off(event, listener));
}

const running = new WeakMap<PageEvents, Map<() => void, RequestFrame>>();

/** The scripts that are running in a page. They share their listeners, or Node would warn of a leak. */
function scriptsIn(page: PageEvents): Map<() => void, RequestFrame> {
  const known = running.get(page);
  if (known) return known;
  const scripts = new Map<() => void, RequestFrame>();
  running.set(page, scripts);
  const cutOff = (isHit: (frame: RequestFrame) => boolean): void =>
    scripts.forEach((frame, reject) => isHit(frame) && reject());
  const cutOffInner = (moved: RequestFrame): void =>
    cutOff((frame) => frame === moved && frame.parentFrame() !== null);
  listen(page, {
    // Unlike `framenavigated`, this event does not fire for a navigation within the same document.
    domcontentloaded: () => cutOff((frame) => frame.parentFrame() === null),
    framenavigated: cutOffInner,
    framedetached: (gone: RequestFrame) => cutOff((frame) => frame === gone),
  });
  return scripts;
}

/** Runs a script, and rejects if its document goes first. */
export function unlessNavigated<T>(
  page: PageEvents,
  frame: RequestFrame,
  run: () => Promise<T>,
): Promise<T> {
  const scripts = scriptsIn(page);
  let cutOff: () => void;
  return new Promise<T>((resolve, reject) => {
    cutOff = () => reject(new Error(NAVIGATED));
    scripts.set(cutOff, frame);
    run().then(resolve, reject);
  }).finally(() => scripts.delete(cutOff));
}

function keepsThePage(response: Response): boolean {
  const disposition = response.headers()['content-disposition'] ?? '';
  return [204, 205].includes(response.status()) || /^\s*attachment/i.test(disposition);
}

export function followNavigations(page: PageEvents): Navigations {
  const open = new Map<RequestFrame | null, Request>();
  let hasBegun = false;
  let onChange = (): void => {};
  const change = (): Promise<void> => new Promise((resolve) => (onChange = resolve));
  function end(frame: RequestFrame | null): void {
    open.delete(frame);
    onChange();
  }
  function giveUp(request: Request): void {
    if (open.get(frameOf(request)) === request) end(frameOf(request));
  }
  const stop = listen(page, {
    request(request: Request) {
      if (!request.isNavigationRequest()) return;
      hasBegun = true;
      open.set(frameOf(request), request);
      onChange();
    },
    response: (response: Response) => keepsThePage(response) && giveUp(response.request()),
    requestfailed: giveUp,
    framenavigated: end,
    framedetached: end,
  });
  return {
    stop,
    async ended(): Promise<void> {
      if (!hasBegun) await within(change(), TIME_TO_REQUEST);
      while (open.size > 0) await change();
    },
  };
}
