// Images, audio and video count while the page listens for their arrival. Fonts count while they load.
import { observe, prototypeOf } from '../hooks/wrap.ts';
import { createJob, UNKNOWN, type Job } from '../jobs.ts';
import type { Recorder } from '../recorder.ts';
import { captureTrace } from '../sites.ts';
import { isElement, selectAll } from '../view.ts';

type Loading = HTMLImageElement | HTMLMediaElement;

const ARRIVALS = ['load', 'loadedmetadata', 'loadeddata', 'canplay', 'canplaythrough'];
// An element that is not in the page is found only here.
const MOST_KEPT = 500;

function isLoading(element: Loading): boolean {
  if ('complete' in element) return !element.complete && element.loading !== 'lazy';
  const { networkState, readyState, NETWORK_LOADING, HAVE_FUTURE_DATA, srcObject } = element;
  return networkState === NETWORK_LOADING && readyState < HAVE_FUTURE_DATA && !srcObject;
}

/** @returns the function that lists what is loading */
export function watchMedia(recorder: Recorder): () => Job[] {
  const { view, context, clock } = recorder;
  const listenedTo = new WeakSet<object>();
  const begun = new Map<Loading, Job>();
  let fonts: Job | undefined;

  const isAwaited = (element: Loading): boolean =>
    listenedTo.has(element) || ARRIVALS.some((type) => Reflect.get(element, `on${type}`));

  function begin(element: Loading, isOwnCall: boolean): Job {
    const url = isOwnCall ? element.src : element.currentSrc || element.src;
    const details = {
      kind: 'request',
      label: 'GET',
      url,
      trace: isOwnCall ? captureTrace() : undefined,
    } as const;
    const job = createJob({ ...details }, isOwnCall ? context.current() : UNKNOWN, clock.now());
    begun.delete(element);
    if (begun.set(element, job).size > MOST_KEPT) begun.delete(begun.keys().next().value!);
    context.owners.set(element, ({ type }) =>
      [...ARRIVALS, 'error'].includes(type) ? job : undefined,
    );
    return job;
  }

  observe(prototypeOf(view, 'EventTarget'), 'addEventListener', (target: unknown, [type]) => {
    if (!ARRIVALS.includes(type as string) || !isElement(target)) return;
    listenedTo.add(target);
    const element = target as Loading;
    if (/^(img|audio|video)$/.test(element.localName) && !begun.has(element)) begin(element, true);
  });
  for (const name of ['HTMLImageElement', 'HTMLMediaElement'])
    observe(prototypeOf(view, name), 'src', (element: Loading) => begin(element, true), 'set');
  const { fonts: fontSet } = view.document;
  const fontPrototype = fontSet && (Object.getPrototypeOf(fontSet) as object);
  observe(fontPrototype, 'load', () => recorder.jobs.noteChange());

  return () => {
    const elements = new Set([
      ...begun.keys(),
      ...selectAll<Loading>(view.document, 'img, audio, video'),
    ]);
    const jobs: Job[] = [];
    for (const element of elements) {
      if (!isLoading(element)) begun.delete(element);
      else if (isAwaited(element)) {
        const job = begun.get(element) ?? begin(element, false);
        job.url = element.src || element.currentSrc;
        jobs.push(job);
      }
    }
    fonts =
      fontSet?.status === 'loading'
        ? (fonts ?? createJob({ kind: 'operation', label: 'a font' }, UNKNOWN, clock.now()))
        : undefined;
    return fonts ? [...jobs, fonts] : jobs;
  };
}
