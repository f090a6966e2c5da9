// WebDriver aims at an element and presses a moment later, so it can miss one that is sliding into
// place. For `races`, such an element stops on its way, and arrives just as the pointer does.
import { createJob, UNKNOWN } from './jobs.ts';
import type { Recorder } from './recorder.ts';
import { noticeAround } from './sources/notices.ts';
import { isElement } from './view.ts';

const MOVING_PROPERTY = /^(transform|translate|top|right|bottom|left|margin)/;
const CONTROL = 'a, button, input, select, textarea, [role], [onclick]';
// It stops this far along, where what also fades in can already be seen.
const PROGRESS = 0.25;
// At a rate of zero, it would no longer count as pending.
const CRAWL = 1e-4;

const endOf = (animation: Animation): number =>
  Number(animation.effect?.getComputedTiming().endTime);

function movementsOf(element: Element): Animation[] {
  return element
    .getAnimations()
    .filter(
      (animation) =>
        animation.playState === 'running' &&
        animation.playbackRate > 0 &&
        Number.isFinite(endOf(animation)) &&
        (animation.effect as KeyframeEffect)
          .getKeyframes()
          .some((frame) => Object.keys(frame).some((name) => MOVING_PROPERTY.test(name))),
    );
}

export function holdMotion(recorder: Recorder): void {
  const { view, gate, clock } = recorder;

  function stop(animation: Animation): void {
    const { playbackRate } = animation;
    const [time, since] = [Number(animation.currentTime), clock.now()];
    const job = createJob({ kind: 'animation', label: 'a movement' }, UNKNOWN, since);
    animation.currentTime = Math.max(time, endOf(animation) * PROGRESS);
    animation.playbackRate = CRAWL;
    const release = (): void => {
      animation.playbackRate = playbackRate;
      if (animation.playState !== 'running') return;
      const unhindered = Math.min(time + (clock.now() - since) * playbackRate, endOf(animation));
      animation.currentTime = Math.max(Number(animation.currentTime), unhindered);
    };
    gate.hold({ job, release });
  }

  function stopMovementsOf(target: unknown): void {
    if (!gate.holdsMotion() || !isElement(target) || noticeAround(target)) return;
    if (!target.matches(CONTROL) && !target.querySelector(CONTROL)) return;
    for (const animation of movementsOf(target))
      if (animation.playbackRate !== CRAWL) stop(animation);
  }

  recorder.listen(view, ['animationstart', 'transitionstart'], ({ target }) =>
    stopMovementsOf(target),
  );
  // Those events come a frame late, and on a busy machine a short movement is over by then.
  let isLookDue = false;
  function look(): void {
    isLookDue = false;
    for (const { effect, pending } of view.document.getAnimations())
      if (pending) stopMovementsOf((effect as KeyframeEffect | null)?.target);
  }
  new view.MutationObserver(() => {
    if (isLookDue || !gate.holdsMotion()) return;
    isLookDue = true;
    clock.beforeFrame(look);
  }).observe(view.document, { subtree: true, childList: true, attributes: true });

  recorder.listen(view, ['pointermove'], (event) => {
    if (!gate.holdsMotion() || !event.isTrusted) return;
    for (const element of event.composedPath().filter(isElement))
      for (const animation of movementsOf(element)) animation.finish();
  });
}
