// The entry of the tracker, which runs before the page's own scripts. The build bundles it into a string.
import type { TrackerOptions } from '../../protocol.ts';
import { TRACKER, trackerOf, type Tracker } from '../tracker.ts';
import { trackFetch } from './fetch.ts';
import { Ledger } from './ledger.ts';
import { trackLoads } from './loads.ts';
import { trackMessages } from './messages.ts';
import { trackTimers } from './timers.ts';
import { trackXhr } from './xhr.ts';

export function install(options: TrackerOptions): void {
  if (!trackerOf(window)) Object.defineProperty(window, TRACKER, { value: createTracker() });
  trackerOf(window)!.configure(options);
  const outer = window.frameElement?.ownerDocument.defaultView;
  const siblings = outer && trackerOf(outer)?.frames;
  if (!siblings) return;
  for (const sibling of siblings) if (sibling.closed) siblings.delete(sibling);
  siblings.add(window);
}

/** For the document that is open already. An empty one has no work that we could have missed. */
export function update(options: TrackerOptions, view: Window = window): void {
  if (view === window && document.URL === 'about:blank' && document.scripts.length === 0)
    install(options);
  const tracker = trackerOf(view);
  tracker?.configure(options);
  for (const frame of view.document.querySelectorAll('iframe')) {
    if (frame.contentDocument) update(options, frame.contentWindow!);
  }
}

function createTracker(): Tracker {
  const ledger = new Ledger();
  const onTiming = trackFetch(ledger);
  const hasLoaded = trackLoads(ledger, onTiming);
  trackTimers(ledger);
  trackMessages(ledger);
  trackXhr(ledger);
  return {
    configure: (options) => ledger.configure(options),
    pending: () => ledger.pending(),
    excused: () => ledger.excused(),
    epoch: () => ledger.epoch(),
    counts: ({ url, mayHaveEnded }) => !ledger.ignores(url) && !(mayHaveEnded && hasLoaded(url)),
    uncounted: (start) => ledger.uncounted(start),
    frames: new Set(),
  };
}
