import { PAGE_TIME_SHARE, type ReadReply, type Trouble, type Watch } from '../protocol.ts';
import { after, now } from '../timer.ts';
import { Sampler, type Occasion } from './sampler.ts';

export interface Subject {
  /** The present answers as JSON, or undefined if reading is put off until the next frame. */
  read(occasion: Occasion): string | undefined;
  /** A snapshot in which every answer is this trouble. */
  troubled(trouble: Trouble): string;
  /** Whether Angular has yet to become stable. */
  isWaiting(): boolean;
}

/** The snapshots that Node may not have received. `dropped` counts the earlier ones, which it has. */
export interface Backlog {
  moments: string[];
  dropped: number;
}

const MOST_MOMENTS = 1000;
const MOST_CHARACTERS = 4_000_000;

/** Keeps a snapshot of each distinct state of the page, until Node has received it. */
export class Recording {
  private size = 0;
  private isFull = false;
  private hasBegun = false;
  private isWaiting = false;
  private spentBefore = 0;
  private caller: { watch: Watch; start: number; reply: (reply: ReadReply) => void } | undefined;
  private cancelTimer = (): void => {};
  private readonly sampler = new Sampler((occasion) => this.sample(occasion));
  private readonly leave = (): void => {
    this.backlog.moments.push(this.subject.troubled({ unknown: 'the page is navigating' }));
    this.reply();
    this.end(this.backlog);
  };

  /**
   * @param onEnd gets the snapshots that Node may not have received, if the page is being left
   */
  constructor(
    private readonly subject: Subject,
    private latest: string | undefined,
    private readonly backlog: Backlog,
    private readonly onEnd: (unsent?: Backlog) => void,
  ) {}

  start(atEachFrame: boolean): void {
    this.sampler.start(atEachFrame);
    window.addEventListener('pagehide', this.leave);
  }

  /** Resolves when there is a new snapshot for Node, the time is up or the budget is spent. */
  take(watch: Watch, taken: number): Promise<ReadReply> {
    this.caller?.reply({ moments: [], spent: 0 });
    this.cancelTimer();
    if (taken > this.backlog.dropped) {
      this.backlog.moments.splice(0, taken - this.backlog.dropped);
      this.backlog.dropped = taken;
      this.size = 0;
      this.isFull = false;
    }
    return new Promise((reply) => {
      this.caller = { watch, start: now(), reply };
      this.cancelTimer = after(watch.duration, () => {
        this.sampler.sample();
        this.reply();
      });
      this.sampler.sample();
    });
  }

  end(unsent?: Backlog): void {
    this.sampler.stop();
    this.cancelTimer();
    window.removeEventListener('pagehide', this.leave);
    this.caller?.reply({ moments: [], spent: 0 });
    this.onEnd(unsent);
  }

  private sample(occasion: Occasion): void {
    this.isWaiting = this.subject.isWaiting();
    // Once Angular has been stable, what shows while it is busy again counts too.
    this.hasBegun ||= !this.isWaiting;
    if (this.hasBegun && !this.isFull) this.keep(this.subject.read(occasion));
    if (!this.caller || this.isWaiting) return;

    const { watch, start } = this.caller;
    const allowed = watch.budget + (now() - start) * PAGE_TIME_SHARE;
    const isOverBudget = !watch.record && this.sampler.total() > allowed;
    const isDue = watch.duration === 0 || (occasion === 'mutation' && watch.wakeOnMutation);
    if (this.backlog.moments.length > 0 || isOverBudget || isDue) this.reply();
  }

  private keep(moment: string | undefined): void {
    if (moment === undefined || moment === this.latest) return;
    this.isFull = this.backlog.moments.length >= MOST_MOMENTS || this.size > MOST_CHARACTERS;
    const overflow = { unknown: 'the page changed more often than can be recorded' };
    this.latest = this.isFull ? this.subject.troubled(overflow) : moment;
    this.backlog.moments.push(this.latest);
    this.size += moment.length;
  }

  private reply(): void {
    if (!this.caller) return;
    const { watch, reply } = this.caller;
    this.caller = undefined;
    this.cancelTimer();
    const spent = this.sampler.total() - this.spentBefore;
    this.spentBefore += spent;
    reply({ moments: [...this.backlog.moments], spent, isWaiting: this.isWaiting });
    if (watch.record) this.cancelTimer = after(watch.record.lease, () => this.end());
    else this.end();
  }
}
