// What the page and its frames still have to do, by their trackers.
import type { Load, Readings, WorkReading } from '../protocol.ts';
import { nextFrame } from '../timer.ts';
import { descendants, isFrame, label } from '../tree.ts';
import { isPlaceholder } from '../trouble.ts';
import { frameworkWork } from './frameworks.ts';
import { redact, shortUrl } from './redact.ts';
import { forgetRounds, isEndless } from './rounds.ts';
import { trackerOf, type Pending } from './tracker.ts';

const MOST_LISTED = 8;

/** The window, and those of its frames that can be seen into. */
function viewsIn(view: Window): Window[] {
  const frames = [...view.document.querySelectorAll('iframe, frame')].filter(isFrame);
  const inner = new Set(
    frames.map((frame) => frame.contentDocument?.defaultView as Window | null | undefined),
  );
  for (const frame of trackerOf(view)?.frames ?? []) inner.add(frame);
  return [
    view,
    ...[...inner].flatMap((frame) => (frame && isOpenToUs(frame) ? viewsIn(frame) : [])),
  ];
}

function isOpenToUs(view: Window): boolean {
  try {
    return !view.closed && view.document.defaultView !== null;
  } catch {
    return false;
  }
}

function animationsIn(root: Document | ShadowRoot): Pending[] {
  return (root.getAnimations?.() ?? []).flatMap((animation) => {
    const { endTime } = animation.effect?.getComputedTiming() ?? {};
    // One that follows the scroll position has an end that is no number.
    if (
      animation.playState !== 'running' ||
      animation.playbackRate === 0 ||
      !Number.isFinite(endTime)
    )
      return [];
    const { target } = animation.effect as KeyframeEffect;
    if (isEndless(target, animation.startTime)) return [];
    const kind = 'transitionProperty' in animation ? 'a transition' : 'an animation';
    return [
      { what: target ? `${kind} on ${label(target)}` : kind, age: Number(animation.currentTime) },
    ];
  });
}

function pendingIn(view: Window, isThorough: boolean): Pending[] {
  const doc = view.document;
  if (isPlaceholder(doc)) {
    const { src, loading } = view.frameElement as HTMLIFrameElement;
    const counts = loading !== 'lazy' && trackerOf(window)!.counts({ url: src });
    return counts ? [{ what: `the frame ${shortUrl(src)}` }] : [];
  }
  const tracker = trackerOf(view);
  const shadowRoots = isThorough
    ? descendants(doc).flatMap((element) => element.shadowRoot ?? [])
    : [];
  const own = [...(tracker?.pending() ?? []), ...[doc, ...shadowRoots].flatMap(animationsIn)];
  // What a framework adds is mostly the same work again, under a vaguer name.
  return own.length > 0 ? own : frameworkWork(view, tracker?.excused()).map((what) => ({ what }));
}

/** @param isThorough also looks into shadow roots, which takes a walk through the whole page */
function survey(
  isThorough: boolean,
): { pending: Pending[]; epoch: string } | { untracked: string } {
  const views = viewsIn(window);
  const untracked = views.find(
    (view) => !trackerOf(view) && (view === window || view.document.URL !== 'about:blank'),
  );
  if (untracked) return { untracked: redact(untracked.document.URL) };
  return {
    pending: views.flatMap((view) => pendingIn(view, isThorough)),
    epoch: views.map((view) => trackerOf(view)?.epoch()).join(),
  };
}

const names = (pending: Pending[]): string[] => [
  ...new Set(pending.slice(0, MOST_LISTED).map(({ what }) => what)),
];

export function readWork(): WorkReading {
  const found = survey(false);
  if ('untracked' in found) return found;
  // While there is work, the epoch would only wake the wait in vain.
  return { pending: names(found.pending), epoch: found.pending.length > 0 ? '' : found.epoch };
}

/** What is pending after the next frame, in a page that had nothing pending at `epoch`. */
export async function confirmSettled(epoch: string, loads: Load[]): Promise<{ pending: string[] }> {
  const counted = loads.filter((load) =>
    viewsIn(window).every((view) => trackerOf(view)?.counts(load) !== false),
  );
  if (counted.length > 0)
    return { pending: names(counted.map(({ url }) => ({ what: `GET ${shortUrl(url)}` }))) };
  await nextFrame();
  const found = survey(true);
  if ('pending' in found && found.pending.length > 0) return { pending: names(found.pending) };
  if (!('epoch' in found) || found.epoch !== epoch) return { pending: ['more work began'] };
  forgetRounds();
  return { pending: [] };
}

export function readSurroundings(): Readings['surroundings'] {
  const found = survey(true);
  const pending = 'pending' in found ? found.pending : [];
  const shown = pending.slice(0, MOST_LISTED).map(({ what, age }) => {
    if (age === undefined) return what;
    return `${what}, for ${age < 1000 ? `${Math.round(age)} ms` : `${(age / 1000).toFixed(1)} s`}`;
  });
  if (pending.length > MOST_LISTED) shown.push(`${pending.length - MOST_LISTED} more`);
  return { url: redact(location.href), pending: shown };
}
