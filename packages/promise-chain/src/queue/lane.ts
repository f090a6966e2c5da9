import { Overstays } from './overstays.ts';
import { WaitingLine, type Waiter } from './waiting-line.ts';

/** A task, as its lane sees it. */
export interface Job extends Waiter<Job> {
  /** It has a slot now, and keeps it until it calls `release`. */
  start(): void;
  fail(reason: unknown): void;
  stuckError(): Error;
  /** The failed attempts of any `retry` that it has under way. */
  failures(): unknown[];
}

export interface Failure {
  promise: Promise<unknown>;
  reason: unknown;
}

/** The queue, or the task whose steps the lane runs. */
export interface LaneOwner {
  /** Whether anything waits for the lane to come to rest. */
  awaitsRest(): boolean;
  /** Nothing runs or waits. */
  onRest(): void;
  /** All that is left has outstayed the grace time. */
  onStuck(error: Error): void;
  onFailure(failure: Failure): void;
}

/** Gives out slots in order: to the tasks of a queue, or to the steps of one task. */
export class Lane {
  readonly grace: number;
  readonly owner: LaneOwner;
  /** The job that started last, while it holds its slot. */
  newest: Job | undefined;
  private readonly slots: number;
  private readonly waiting = new WaitingLine<Job>();
  private readonly overstays: Overstays<Job>;
  private taken = 0;
  private isPaused = false;

  constructor(slots: number, grace: number, owner: LaneOwner) {
    this.slots = slots;
    this.grace = grace;
    this.owner = owner;
    this.overstays = new Overstays(grace, (job) => this.giveUpOn(job));
  }

  get size(): number {
    return this.waiting.size;
  }

  join(job: Job): void {
    this.waiting.join(job);
  }

  /** A job has failed while it waited. */
  withdraw(): void {
    this.waiting.countOff();
  }

  /** The job's promise has settled, but its work has not. */
  overstay(job: Job): void {
    this.overstays.add(job);
  }

  release(job: Job): void {
    this.overstays.delete(job);
    if (this.newest === job) this.newest = undefined;
    this.taken--;
    this.advance();
  }

  pause(): void {
    this.isPaused = true;
  }

  resume(): void {
    this.isPaused = false;
    this.advance();
  }

  failWaiting(reason: unknown): void {
    for (const job of this.waiting.toArray()) job.fail(reason);
  }

  /** Starts what can start. Call it after any change. */
  advance(): void {
    while (this.size > 0 && this.taken < this.slots && !this.isPaused) {
      this.taken++;
      this.newest = this.waiting.takeFirst();
      this.newest.start();
    }
    if (this.isHeldUp()) return this.overstays.startWatching();
    this.overstays.stopWatching();
    if (this.taken === 0 && this.size === 0) this.owner.onRest();
  }

  /** Whether somebody waits, and for nothing but jobs that overstay. */
  private isHeldUp(): boolean {
    if (this.taken === 0 || this.overstays.size < this.taken) return false;
    return this.size > 0 ? this.taken === this.slots : this.owner.awaitsRest();
  }

  private giveUpOn(job: Job): void {
    const error = job.stuckError();
    this.failWaiting(error);
    this.owner.onStuck(error);
    this.advance();
  }
}
