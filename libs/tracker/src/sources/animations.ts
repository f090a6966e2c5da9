// The browser does not say when a CSS animation begins, so the running ones are asked for at each look.
import { observe, prototypeOf } from '../hooks/wrap.ts';
import { createJob, isBackground, UNKNOWN, type Job, type Origin } from '../jobs.ts';
import { isNoticeAnimation } from '../policy.ts';
import type { Recorder } from '../recorder.ts';
import { captureTrace } from '../sites.ts';
import { labelOf, selectAll } from '../view.ts';
import type { Changes } from './changes.ts';
import { noticeAround } from './notices.ts';

interface JQuery {
  timers?: { elem?: Element; anim?: { duration?: number } }[];
  fx?: object;
}

// An animation that follows another on its element within this time is that one's next round.
const LONGEST_GAP = 1000;

export class Animations {
  private readonly jobs = new WeakMap<object, Job>();
  /** The code that began each of jQuery's animations. */
  private readonly starters = new WeakMap<object, Origin>();
  private watchedFx: object | undefined;
  private latest = new WeakMap<object, { job: Job; seen: number }>();

  constructor(
    private readonly recorder: Recorder,
    private readonly changes: Changes,
  ) {
    const { view, context, clock } = recorder;
    observe(
      prototypeOf(view, 'Element'),
      'animate',
      (element: Element, _, animation: Animation) => {
        const details = {
          kind: 'animation',
          label: `an animation on ${labelOf(element)}`,
          trace: captureTrace(),
        } as const;
        const job = createJob({ ...details }, context.current(), clock.now());
        this.jobs.set(animation, job);
        context.owners.set(animation, job);
        void this.enterAtEnd(animation, job);
      },
    );
    context.resolvers.push(({ type, target }) =>
      /^(animation|transition)/.test(type) ? this.latest.get(target!)?.job : undefined,
    );
    context.actionListeners.push(() => {
      this.forgetRounds();
      this.watchJQuery();
    });
  }

  /** @param isThorough also looks into shadow roots, which takes a walk through the whole page */
  running(isThorough: boolean): Job[] {
    const { document, jQuery } = this.recorder.view as Window & { jQuery?: JQuery };
    const roots = [document, ...(isThorough ? shadowRootsIn(selectAll(document, '*')) : [])];
    const animations = roots.flatMap((root) =>
      typeof root.getAnimations === 'function' ? root.getAnimations() : [],
    );
    // jQuery moves everything by one loop, which may have been taken for endless.
    const ofJQuery = (jQuery?.timers ?? []).flatMap(({ elem, anim }) =>
      elem && anim && !isNoticeCountdown(elem, anim.duration ?? 0)
        ? [this.jobOf(anim, elem, 'a jQuery animation', 0)]
        : [],
    );
    return [...animations.flatMap((animation) => this.ofAnimation(animation)), ...ofJQuery];
  }

  /** Once the page has settled or got input, an element's next animation is no further round of its last. */
  forgetRounds(): void {
    this.latest = new WeakMap();
  }

  /** One loop moves all of jQuery's animations, so the changes to an element do not show who began one. */
  private watchJQuery(): void {
    const { view, context } = this.recorder;
    const fx = (view as Window & { jQuery?: JQuery }).jQuery?.fx;
    if (!fx || fx === this.watchedFx) return;
    this.watchedFx = fx;
    observe(fx, 'timer', (_, [tick]) => {
      const { anim } = (tick ?? {}) as { anim?: object };
      const origin = context.current();
      if (anim && origin !== UNKNOWN && !isBackground(origin)) this.starters.set(anim, origin);
    });
  }

  private ofAnimation(animation: Animation): Job[] {
    const { endTime } = animation.effect?.getComputedTiming() ?? {};
    const { target } = (animation.effect ?? {}) as Partial<KeyframeEffect>;
    // One that follows the scroll position has an end that is no number.
    if (
      animation.playState !== 'running' ||
      animation.playbackRate === 0 ||
      !Number.isFinite(endTime) ||
      !target
    )
      return [];
    if (isNoticeCountdown(target, endTime as number)) return [];
    const name = 'transitionProperty' in animation ? 'a transition' : 'an animation';
    return [this.jobOf(animation, target, name, Number(animation.currentTime))];
  }

  private jobOf(animation: object, target: Element, name: string, age: number): Job {
    const now = this.recorder.clock.now();
    let job = this.jobs.get(animation);
    if (!job) {
      // Its classes change from one round to the next.
      const label = `${name} on ${labelOf(target).replace(/\..*/, '>')}`;
      const origin = this.starters.get(animation) ?? this.originOf(target, now - age);
      job = createJob({ kind: 'animation', label }, origin, now - age);
      job.label = `${name} on ${labelOf(target)}`;
      job.site = `${label}${labelOf(target.parentElement)}${(animation as CSSAnimation).animationName ?? ''}`;
      this.jobs.set(animation, job);
    }
    this.latest.set(target, { job, seen: now });
    return job;
  }

  private originOf(target: Element, start: number): Origin {
    const { context } = this.recorder;
    const changer = this.changes.originNear(target, start);
    if (changer && changer !== UNKNOWN) return changer;
    const latest = this.latest.get(target);
    // Properties that move together are one round.
    if (latest && start - latest.job.since < 50)
      return latest.job.parent ?? { cause: latest.job.cause };
    if (latest && start - latest.seen < LONGEST_GAP) return latest.job;
    return changer ?? context.action ?? context.load;
  }

  private async enterAtEnd(animation: Animation, job: Job): Promise<void> {
    try {
      await animation.finished;
      this.recorder.context.enter(job);
    } catch {
      // It was cancelled.
    }
  }
}

function isNoticeCountdown(target: Element, duration: number): boolean {
  return isNoticeAnimation(duration) && noticeAround(target) !== undefined;
}

function shadowRootsIn(elements: Element[]): ShadowRoot[] {
  const roots = elements.flatMap((element) => element.shadowRoot ?? []);
  return roots.flatMap((root) => [root, ...shadowRootsIn([...root.querySelectorAll('*')])]);
}
