// What a document and its same-origin frames have pending, and waiting until that is nothing.
import type { DocumentTracker } from './document.ts';
import {
  trackerOf,
  type Load,
  type Pending,
  type Question,
  type Settling,
  type Survey,
  type Untracked,
} from './protocol.ts';
import { redact, shortUrl } from './redact.ts';
import { attributeOf, isOpenToUs, selectAll, type View } from './view.ts';

export const MOST_LISTED = 9;
// After this many milliseconds without a change, the frame that could bring more work has been drawn.
const TIME_TO_DRAW = 40;
const TIME_BETWEEN_LOOKS = 6;

export function documentTrackerOf(view: Window): DocumentTracker | undefined {
  return (trackerOf(view) as { own?: DocumentTracker } | undefined)?.own;
}

/** The window, and those of its frames that can be seen into. */
export function viewsIn(view: Window): View[] {
  const frames = selectAll<HTMLIFrameElement>(view.document, 'iframe, frame');
  const inner = new Set([
    ...frames.map((frame) => frame.contentWindow),
    ...(documentTrackerOf(view)?.frames ?? []),
  ]);
  return [
    view as View,
    ...[...inner].flatMap((frame) => (frame && isOpenToUs(frame) ? viewsIn(frame) : [])),
  ];
}

export function trackersIn(view: Window): DocumentTracker[] {
  return viewsIn(view).flatMap((inner) => documentTrackerOf(inner) ?? []);
}

/** A frame holds an empty document until its own arrives. */
function isPlaceholder({ frameElement: frame, location }: Window): boolean {
  if (!frame || location.href !== 'about:blank') return false;
  return frame.hasAttribute('srcdoc') || !/^(about:|javascript:|$)/.test(attributeOf(frame, 'src'));
}

/** The driver's loads and the frames that are still empty, as far as they count. */
function loading(top: View, loads: Load[], question: Question): Pending[] {
  const frames = viewsIn(top)
    .slice(1)
    .filter(isPlaceholder)
    .map((view) => view.frameElement as HTMLIFrameElement)
    .filter((frame) => frame.loading !== 'lazy');
  const trackers = trackersIn(top);
  return [...loads, ...frames.map((frame) => ({ url: frame.src }))]
    .filter((load) => trackers.every((tracker) => tracker.counts(load, question)))
    .map(({ url }): Pending => {
      const what = `GET ${shortUrl(url, top.location.origin)}`;
      return { kind: 'request', what, age: 0, url: redact(url), key: what.replace(/\?.*/, '') };
    })
    .filter(({ key }) => !question.givenUp?.includes(key));
}

interface Depth {
  most?: number;
  /** Also looks into shadow roots. */
  isThorough?: boolean;
  loads?: Load[];
}

export function survey(
  top: View,
  question: Question,
  { most = MOST_LISTED, isThorough = false, loads = [] }: Depth,
): Survey {
  const trackers = viewsIn(top).flatMap((view) =>
    view === top || !isPlaceholder(view) ? (documentTrackerOf(view) ?? []) : [],
  );
  const pending = trackers.flatMap((tracker) => tracker.pending(question, most, isThorough));
  const recorders = trackers.map(({ recorder }) => recorder);
  return {
    pending: [...loading(top, loads, question), ...pending],
    epoch: recorders
      .map(({ view, jobs }) => `${view.performance.timeOrigin}:${jobs.changes}`)
      .join(),
    quietFor: Math.min(...recorders.map(({ jobs }) => jobs.now() - jobs.changedAt)),
    learned: Object.assign({}, ...recorders.map(({ learned }) => learned)) as Survey['learned'],
  };
}

export function untrackedIn(top: View): Untracked | undefined {
  const view = viewsIn(top).find((one) => !trackerOf(one) && one.location.href !== 'about:blank');
  return view && { untracked: redact(view.location.href) };
}

/** A survey that also finds nothing pending a frame later, and nothing that began and ended meanwhile. */
export async function confirm(top: View, question: Question, loads: Load[]): Promise<Survey> {
  const first = survey(top, question, { loads });
  if (first.pending.length > 0) return first;
  await documentTrackerOf(top)!.recorder.clock.nextFrame();
  const second = survey(top, question, { loads, isThorough: true });
  if (second.pending.length > 0) return second;
  if (second.epoch !== first.epoch)
    return { ...second, pending: [{ kind: 'page', what: 'more work began', age: 0, key: '' }] };
  for (const tracker of trackersIn(top)) tracker.noteSettled();
  return second;
}

export async function settle(
  top: View,
  question: Question,
  loads: Load[],
  limit: number,
  waited: number,
): Promise<Settling> {
  const { clock } = documentTrackerOf(top)!.recorder;
  const start = clock.now();
  const waitedFor = new Map<string, Pending>();
  const alerts: (() => void)[] = [];
  const trackers = trackersIn(top);
  // A test that waits for the page to settle waits for whatever is held back.
  if (!question.countsEverything) for (const { recorder } of trackers) recorder.gate.open();
  if (question.isUnobtrusive)
    for (const tracker of trackers) tracker.alerts.taker = (show) => void alerts.push(show);
  try {
    for (let isFirst = true; ; isFirst = false) {
      const lookedAt = clock.now();
      let found = survey(top, question, { loads, isThorough: isFirst });
      const cost = clock.now() - lookedAt;
      if (found.pending.length === 0 && (!isFirst || found.quietFor < TIME_TO_DRAW))
        found = await confirm(top, question, loads);
      for (const work of found.pending)
        if (work.key && !waitedFor.has(work.key) && waitedFor.size < MOST_LISTED)
          waitedFor.set(work.key, work);
      const hasAlert = alerts.length > 0;
      if (found.pending.length === 0 || hasAlert || clock.now() - start >= limit)
        return { survey: found, waitedFor: [...waitedFor.values()], hasAlert };
      // Looking takes no more than a tenth of the page's time.
      await new Promise<void>((wake) =>
        clock.after(Math.max(TIME_BETWEEN_LOOKS, Math.min(10 * cost, 100)), wake),
      );
    }
  } finally {
    for (const tracker of trackers) tracker.alerts.taker = undefined;
    for (const show of alerts) clock.after(waited + clock.now() - start, show);
  }
}
