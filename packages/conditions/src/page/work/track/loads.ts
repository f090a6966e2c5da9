import type { Job, Ledger } from './ledger.ts';
import { requestJob } from './request.ts';

interface NavigateEvent extends Event {
  destination: { url: string; sameDocument: boolean };
  downloadRequest: string | null;
  signal: AbortSignal;
}

const MOST_KEPT = 5000;

/**
 * Nothing in a page tells that an `import()` has begun, so the driver lists the scripts and style
 * sheets that were requested.
 * @returns whether one of those has finished loading
 */
export function trackLoads(
  ledger: Ledger,
  onFetchTiming: (entry: PerformanceEntry) => void,
): (url: string) => boolean {
  const loaded = new Set<string>();
  function note(entries: PerformanceEntryList): void {
    for (const entry of entries as PerformanceResourceTiming[]) {
      if (entry.initiatorType === 'fetch') onFetchTiming(entry);
      if (/^(fetch|xmlhttprequest|img|beacon)$/.test(entry.initiatorType)) continue;
      if (!ledger.ignores(entry.name)) ledger.noteChange();
      if (loaded.add(entry.name.replace(/#.*/, '')).size > MOST_KEPT)
        loaded.delete(loaded.values().next().value!);
    }
  }
  const observer = new PerformanceObserver((list) => note(list.getEntries()));
  observer.observe({ entryTypes: ['resource'] });
  if (window !== window.top) trackNavigation(ledger);
  return (url) => {
    note(observer.takeRecords());
    return loaded.has(url);
  };
}

/** A driver waits for the top document's navigation by itself, but not for a frame's. */
function trackNavigation(ledger: Ledger): void {
  let job: Job | undefined;
  (window as { navigation?: EventTarget }).navigation?.addEventListener('navigate', (event) => {
    const { destination, downloadRequest, signal } = event as NavigateEvent;
    if (destination.sameDocument || downloadRequest !== null) return;
    ledger.end(job);
    const own = (job = ledger.begin(requestJob(ledger, 'GET', destination.url)));
    signal.addEventListener('abort', () => ledger.end(own));
  });
}
