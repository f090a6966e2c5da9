import { now, startTimer } from '@unflake/lib-time';

/** The jobs that hold a slot though their promise has settled, and the grace time that they get. */
export class Overstays<Job> {
  private readonly jobs = new Set<Job>();
  private graceEnd = 0;
  private cancelTimer: (() => void) | undefined;
  private readonly grace: number;
  private readonly onStuck: (oldest: Job) => void;

  constructor(grace: number, onStuck: (oldest: Job) => void) {
    this.grace = grace;
    this.onStuck = onStuck;
  }

  get size(): number {
    return this.jobs.size;
  }

  add(job: Job): void {
    if (!this.jobs.has(job)) this.graceEnd = now() + this.grace;
    this.jobs.add(job);
  }

  delete(job: Job): void {
    if (this.jobs.size > 0) this.jobs.delete(job);
  }

  /** Only while they keep somebody waiting, so that the timer never keeps a process alive. */
  startWatching(): void {
    this.cancelTimer ??= startTimer(this.graceEnd - now(), () => {
      const [oldest] = this.jobs;
      this.onStuck(oldest!);
    });
  }

  stopWatching(): void {
    this.cancelTimer?.();
    this.cancelTimer = undefined;
  }
}
