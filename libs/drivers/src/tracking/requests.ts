// What is loading, for a driver that has an event for each request.
import type { Load } from '@unflake/lib-tracker/protocol';
import { sharedMap } from '../shared-map.ts';

export interface RequestFrame {
  url(): string;
  isDetached?(): boolean;
  detached?: boolean;
  parentFrame(): RequestFrame | null;
}

export interface Request {
  url(): string;
  resourceType(): string;
  headers(): Record<string, string>;
  isNavigationRequest(): boolean;
  frame(): RequestFrame | null;
}

export interface RequestSource {
  on(
    event: 'request' | 'requestfinished' | 'requestfailed',
    listener: (request: Request) => void,
  ): unknown;
}

const openRequests = (): WeakMap<object, Set<Request>> => sharedMap('requests');

export function isDetached(frame: RequestFrame): boolean {
  return frame.detached ?? frame.isDetached!();
}

function isScriptOrStyle(request: Request): boolean {
  try {
    return /^(script|stylesheet)$/.test(request.resourceType());
  } catch {
    // Puppeteer does not know the type in Firefox, which names it to localhost and over HTTPS.
    const destination = request.headers()['sec-fetch-dest'];
    return destination
      ? /^(script|style)$/.test(destination)
      : /^[^?#]*\.(m?js|css)([?#]|$)/.test(request.url());
  }
}

export function frameOf(request: Request): RequestFrame | null {
  try {
    return request.frame();
  } catch {
    // A service worker's request, or the first of a tab that is still opening.
    return null;
  }
}

export function followRequests(source: RequestSource): void {
  if (openRequests().has(source)) return;
  const open = new Set<Request>();
  openRequests().set(source, open);
  source.on('request', (request) => {
    if (isScriptOrStyle(request) || request.isNavigationRequest()) open.add(request);
  });
  source.on('requestfailed', (request) => open.delete(request));
  source.on('requestfinished', (request) => {
    if (open.has(request) && request.isNavigationRequest()) dropEarlier(open, request);
    open.delete(request);
  });
}

/** The requests of a document that was left do not always end with an event. */
function dropEarlier(open: Set<Request>, navigation: Request): void {
  for (const request of open) {
    if (request === navigation) return;
    const frame = frameOf(request);
    if (!frame || isDetached(frame) || frame === frameOf(navigation)) open.delete(request);
  }
}

/** What the frame and its same-origin frames load, and their navigations. */
export function loadsIn(frame: RequestFrame, source: object): Load[] {
  return [...(openRequests().get(source) ?? [])]
    .filter((request) =>
      request.isNavigationRequest() && originOf(request) !== originOf(frame)
        ? frameOf(request) === frame
        : isInside(frameOf(request), frame),
    )
    .map((request) => ({ url: request.url() }));
}

function isInside(inner: RequestFrame | null, outer: RequestFrame): boolean {
  if (!inner || isDetached(inner)) return false;
  if (inner === outer) return true;
  const origin = originOf(outer);
  return (originOf(inner) ?? origin) === origin && isInside(inner.parentFrame(), outer);
}

function originOf(place: { url(): string }): string | undefined {
  return /^\w+:\/\/[^/]*/.exec(place.url())?.[0];
}
