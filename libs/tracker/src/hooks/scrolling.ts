// Smooth scrolling moves what a test is about to click, and the browser lists it among no animations.
import { isBackground, type Job, type Origin } from '../jobs.ts';
import type { Recorder } from '../recorder.ts';
import { observe, prototypeOf } from './wrap.ts';

// A scroll that begins this soon after input was caused by it, as a link to an anchor does.
const TIME_OF_INPUT = 300;
// Not every browser reports the end, and a call that has nowhere to scroll to reports nothing.
const TIME_BETWEEN_STEPS = 150;
// A ticker scrolls for ever.
const LONGEST = 2000;

export function hookScrolling(recorder: Recorder): void {
  const { view, jobs, context, clock } = recorder;
  let job: Job | undefined;

  function begin(origin: Origin): void {
    jobs.end(job);
    const expires = clock.now() + TIME_BETWEEN_STEPS;
    job = recorder.begin({ kind: 'operation', label: 'scrolling', expires }, origin);
  }

  function onCall(_: unknown, [options]: unknown[]): void {
    const isSmooth = (options as ScrollOptions | undefined)?.behavior === 'smooth';
    if (isSmooth && !isBackground(context.current())) begin(context.current());
  }

  for (const owner of [view, prototypeOf(view, 'Element')])
    for (const name of ['scroll', 'scrollTo', 'scrollBy', 'scrollIntoView'])
      observe(owner, name, onCall);

  recorder.listen(view, ['scroll'], () => {
    const now = clock.now();
    if (job && jobs.open.has(job) && now - job.since < LONGEST)
      job.expires = now + TIME_BETWEEN_STEPS;
    else if (now - context.inputAt < TIME_OF_INPUT) begin(context.action!);
  });
  recorder.listen(view, ['scrollend'], () => jobs.end(job));
}
