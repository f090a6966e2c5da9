import { after, now, onFrame } from '../timer.ts';

// A timer catches the changes that our observer misses: values, transitions, shadow roots and frames.
const RECHECK_EVERY = 16;
// What the page pays to record one mutation for us, in milliseconds.
export const COST_OF_RECORD = 0.002;
// If mutations cost us more milliseconds than this within one `STRETCH`, we rely on the timer for a while.
const MOST_SPENT_ON_MUTATIONS = 2;
const STRETCH = 200;
const BUSY_FOR = 2000;
// A tab that has drawn no frame for this long is taken to be in the background.
const LONGEST_FRAME = 100;

export const EVERYTHING: MutationObserverInit = {
  subtree: true,
  childList: true,
  attributes: true,
  characterData: true,
};

/** Why a sample is taken. In a tab that draws no frames, a timer stands in for them. */
export type Occasion = 'frame' | 'mutation' | 'call';

let busyUntil = 0;

/** Calls back whenever the page may have changed, and keeps count of what that costs. */
export class Sampler {
  private spent = 0;
  private stretch = { start: 0, spent: 0 };
  private lastFrame = -Infinity;
  private isObserving = false;
  private isStopped = false;
  private cancelTimer = (): void => {};
  private cancelFrame = (): void => {};
  private readonly observer = new MutationObserver((records) => this.onMutation(records.length));

  constructor(private readonly callback: (occasion: Occasion) => void) {}

  start(atEachFrame: boolean): void {
    const frame = (): void => {
      this.cancelFrame = onFrame(frame);
      this.sample('frame');
      this.lastFrame = now();
    };
    if (atEachFrame) this.cancelFrame = onFrame(frame);
    this.tick();
  }

  stop(): void {
    this.isStopped = true;
    this.observer.disconnect();
    this.cancelTimer();
    this.cancelFrame();
  }

  /** @returns the milliseconds that it took */
  sample(occasion: Occasion = 'call'): number {
    if (this.isStopped) return 0;
    const before = now();
    this.callback(occasion);
    const cost = now() - before;
    this.spent += cost;
    return cost;
  }

  /** The milliseconds of work so far. */
  total(): number {
    return this.spent;
  }

  private tick(): void {
    if (!this.isObserving && now() >= busyUntil) {
      this.isObserving = true;
      this.observer.observe(document, EVERYTHING);
    }
    this.cancelTimer = after(RECHECK_EVERY, () => {
      this.tick();
      if (now() - this.lastFrame > LONGEST_FRAME) this.sample('frame');
    });
  }

  private onMutation(records: number): void {
    this.spent += records * COST_OF_RECORD;
    const cost = records * COST_OF_RECORD + this.sample('mutation');
    const time = now();
    if (time - this.stretch.start > STRETCH) this.stretch = { start: time, spent: 0 };
    else this.stretch.spent += cost;
    if (this.stretch.spent <= MOST_SPENT_ON_MUTATIONS) return;
    busyUntil = time + BUSY_FOR;
    this.isObserving = false;
    this.observer.disconnect();
  }
}
