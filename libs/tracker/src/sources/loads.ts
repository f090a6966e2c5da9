// Nothing in a page tells that an `import()` has begun, so the driver lists the scripts and style
// sheets that were requested. The page knows which of them have arrived.
import type { Job } from '../jobs.ts';
import type { Load } from '../protocol.ts';
import type { Recorder } from '../recorder.ts';

interface NavigateEvent extends Event {
  destination: { url: string; sameDocument: boolean };
  downloadRequest: string | null;
  signal: AbortSignal;
}

const MOST_KEPT = 5000;

/** @returns whether a load that the driver lists is over, or is none of this document's work */
export function watchLoads(
  recorder: Recorder,
  onFetched: (url: string) => void,
): (load: Load) => boolean {
  const { view, jobs, workerScripts } = recorder;
  const loaded = new Set<string>();
  function note(entries: PerformanceEntryList): void {
    for (const { initiatorType, name } of entries as PerformanceResourceTiming[]) {
      if (initiatorType === 'fetch') onFetched(name);
      if (/^(fetch|xmlhttprequest|img|beacon)$/.test(initiatorType)) continue;
      // A script that has just arrived may load another.
      jobs.noteChange();
      if (loaded.add(name.replace(/#.*/, '')).size > MOST_KEPT)
        loaded.delete(loaded.values().next().value!);
    }
  }
  const observer = new view.PerformanceObserver((list) => note(list.getEntries()));
  observer.observe({ type: 'resource', buffered: true });
  if (view !== view.top) watchNavigation(recorder);
  return ({ url, mayHaveEnded }) => {
    note(observer.takeRecords());
    return workerScripts.has(url) || (!!mayHaveEnded && loaded.has(url));
  };
}

/** A driver waits for the top document's navigation by itself, but not for a frame's. */
function watchNavigation(recorder: Recorder): void {
  let job: Job | undefined;
  const { navigation } = recorder.view as { navigation?: EventTarget };
  navigation?.addEventListener('navigate', (event) => {
    const { destination, downloadRequest, signal } = event as NavigateEvent;
    if (destination.sameDocument || downloadRequest !== null) return;
    recorder.jobs.end(job);
    job = recorder.begin({ kind: 'request', label: 'GET', url: destination.url });
    recorder.endAt(job, signal, ['abort']);
  });
}
