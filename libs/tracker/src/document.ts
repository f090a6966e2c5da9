// The tracker of one document: it puts the hooks in place, and lists what is pending there.
import { describe } from './describe.ts';
import { hookAlerts, type Alerts } from './hooks/alerts.ts';
import { hookChannels } from './hooks/channels.ts';
import { hookFetch } from './hooks/fetch.ts';
import { hookOperations } from './hooks/operations.ts';
import { hookScrolling } from './hooks/scrolling.ts';
import { hookStorage } from './hooks/storage.ts';
import { hookTimers } from './hooks/timers.ts';
import { hookXhr } from './hooks/xhr.ts';
import { isTimer, type Job } from './jobs.ts';
import { Judge } from './judge.ts';
import { holdMotion } from './motion.ts';
import type { HoldOrder, Load, Pending, Question } from './protocol.ts';
import { Recorder } from './recorder.ts';
import { Animations } from './sources/animations.ts';
import { Changes } from './sources/changes.ts';
import { frameworkWork } from './sources/frameworks.ts';
import { watchLoads } from './sources/loads.ts';
import { watchMedia } from './sources/media.ts';
import { Notices } from './sources/notices.ts';
import type { View } from './view.ts';

// A fake clock that has not moved for this many milliseconds is paused.
const TIME_TO_TICK = 30;
// A page that has not loaded this long after it asked for a script cannot load without it.
const TIME_TO_LOAD_WITHOUT = 250;

export class DocumentTracker {
  readonly recorder: Recorder;
  readonly alerts: Alerts;
  /** The windows of its same-origin frames, also of those in shadow roots. */
  readonly frames: Set<Window> = new Set();
  private readonly judge: Judge;
  private readonly notices: Notices;
  private readonly animations: Animations;
  private readonly loadingMedia: () => Job[];
  private readonly isOver: (load: Load) => boolean;
  private watchesMotion = false;
  private fakeTime = { value: NaN, since: 0 };

  constructor(private readonly view: View) {
    const recorder = (this.recorder = new Recorder(view));
    const changes = new Changes(recorder);
    this.notices = new Notices(changes, view);
    this.judge = new Judge(recorder, view.location.origin, this.notices);
    this.animations = new Animations(recorder, changes);
    this.loadingMedia = watchMedia(recorder);
    this.isOver = watchLoads(recorder, hookFetch(recorder));
    this.alerts = hookAlerts(recorder);
    const hooks = [hookTimers, hookXhr, hookChannels, hookStorage, hookOperations, hookScrolling];
    for (const hook of hooks) hook(recorder);
    recorder.context.actionListeners.push(() => this.judge.forgetRounds());
  }

  pending(question: Question, most: number, isThorough: boolean): Pending[] {
    const { jobs, clock } = this.recorder;
    const isPaused = question.isUnobtrusive && this.isClockPaused();
    const open = [...jobs.open].filter((job) => !(isPaused && job.isOnFakeClock));
    const candidates = [...open, ...this.loadingMedia(), ...this.animations.running(isThorough)];
    if (open.length > 0) this.notices.catchUp();
    const counted = this.judge.counted(candidates, question, most);
    // Without a screen, Chromium runs idle callbacks only after a frame, and draws none by itself.
    if (counted.some(({ kind }) => kind === 'task')) void clock.nextFrame();
    if (counted.length > 0)
      return counted.map((job) => describe(job, clock.now(), this.view.location.origin));
    // What a framework adds is mostly the same work again, under a vaguer name.
    const excused = {
      requests: [...jobs.open].filter((job) => job.isXhr).length,
      hasAny: [...jobs.open].some(
        (job) => isTimer(job) || job.kind === 'frame' || job.url !== undefined,
      ),
    };
    return frameworkWork(this.view, excused)
      .map((what): Pending => ({
        kind: 'page',
        what,
        age: Math.round(clock.now() - jobs.changedAt),
        key: what,
      }))
      .filter(({ key }) => !question.givenUp?.includes(key));
  }

  counts(load: Load, question: Question): boolean {
    return !this.judge.ignores(load.url, question) && !this.isOver(load);
  }

  hold(order: HoldOrder): void {
    if (order.holdsMotion && !this.watchesMotion) {
      this.watchesMotion = true;
      holdMotion(this.recorder);
    }
    this.recorder.gate.obey(order, (job) => this.judge.counts(job, order.question));
  }

  holdScript(url: string): Promise<'blocking' | 'released'> {
    const { gate, jobs, context, clock } = this.recorder;
    const job = this.recorder.begin(
      { kind: 'request', label: 'GET', url },
      context.action ?? context.load,
    );
    return new Promise<'blocking' | 'released'>((resolve) => {
      if (!gate.wants(job)) return resolve('released');
      gate.hold({ job, release: () => resolve('released') });
      clock.after(TIME_TO_LOAD_WITHOUT, () => {
        if (this.view.document.readyState === 'complete') return;
        resolve('blocking');
        gate.releaseAll((held) => held.job === job);
      });
    }).finally(() => jobs.end(job));
  }

  noteSettled(): void {
    this.judge.forgetRounds();
    this.animations.forgetRounds();
  }

  private isClockPaused(): boolean {
    if (!('__pwClock' in this.view)) return false;
    const [value, now] = [this.view.performance.now(), this.recorder.clock.now()];
    if (value !== this.fakeTime.value) this.fakeTime = { value, since: now };
    return now - this.fakeTime.since > TIME_TO_TICK;
  }
}
