// The entry of the tracker, which runs before the page's own scripts. Nothing happens at import.
import { DocumentTracker } from './document.ts';
import { PROTOCOL, TRACKER_NAME, trackerOf, type Tracker } from './protocol.ts';
import {
  confirm,
  documentTrackerOf,
  MOST_LISTED,
  settle,
  survey,
  trackersIn,
  untrackedIn,
  viewsIn,
} from './survey.ts';
import type { View } from './view.ts';

const OURS = { cause: { kind: 'ours' } } as const;

/** The first caller's tracker serves all later ones. */
export function install(view: View): Tracker {
  if (!trackerOf(view))
    Object.defineProperty(view, Symbol.for(TRACKER_NAME), { value: createTracker(view) });
  const outer = view.frameElement?.ownerDocument.defaultView;
  const siblings = outer && documentTrackerOf(outer)?.frames;
  for (const sibling of siblings ?? []) if (sibling.closed) siblings!.delete(sibling);
  siblings?.add(view);
  return trackerOf(view)!;
}

function createTracker(view: View): Tracker & { own: DocumentTracker } {
  const own = new DocumentTracker(view);
  const { context } = own.recorder;
  return {
    own,
    protocol: PROTOCOL,
    look: (question, most) =>
      untrackedIn(view) ?? survey(view, question, { most, isThorough: most !== undefined }),
    confirm: async (question, loads) => untrackedIn(view) ?? confirm(view, question, loads),
    settle(...args): ReturnType<Tracker['settle']> {
      context.listen();
      return settle(view, ...args);
    },
    hold(order): ReturnType<Tracker['hold']> {
      for (const tracker of trackersIn(view)) tracker.hold(order);
      return survey(view, order.question, { most: MOST_LISTED }).pending;
    },
    holdScript: (url) => own.holdScript(url),
    adoptFrames: () => viewsIn(view).forEach(install),
    uncounted: (start) => context.during(OURS, start),
  };
}
