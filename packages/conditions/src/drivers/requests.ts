// What is loading, for a driver that has an event for each request.
import type { Load } from '../page/protocol.ts';
import { sharedMap } from './shared-map.ts';

export interface RequestFrame {
  url(): string;
  isDetached(): boolean;
  parentFrame(): RequestFrame | null;
}

interface Request {
  url(): string;
  resourceType(): string;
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

function frameOf(request: Request): RequestFrame | null {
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
    const isLoad = /^(script|stylesheet)$/.test(request.resourceType());
    if (isLoad || request.isNavigationRequest()) open.add(request);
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
    if (!frame || frame.isDetached() || frame === frameOf(navigation)) open.delete(request);
  }
}

/** The frame's own navigation, and what it and its same-origin frames load. */
export function loadsIn(frame: RequestFrame, sources: object[]): Load[] {
  const requests = new Set(sources.flatMap((source) => [...(openRequests().get(source) ?? [])]));
  return [...requests]
    .filter((request) =>
      request.isNavigationRequest()
        ? frameOf(request) === frame
        : isInside(frameOf(request), frame),
    )
    .map((request) => ({ url: request.url() }));
}

function isInside(inner: RequestFrame | null, outer: RequestFrame): boolean {
  if (!inner || inner.isDetached()) return false;
  if (inner === outer) return true;
  const origin = (frame: RequestFrame): string | undefined =>
    /^\w+:\/\/[^/]*/.exec(frame.url())?.[0];
  return (origin(inner) ?? origin(outer)) === origin(outer) && isInside(inner.parentFrame(), outer);
}
