// All that a hook needs to report a job.
import { realClock, type Clock } from './clock.ts';
import { Context, MICROTASKS_OF_RESPONSE } from './context.ts';
import { Gate } from './gate.ts';
import { createJob, isBackground, Jobs, type Job, type JobDetails, type Origin } from './jobs.ts';
import type { Lessons } from './protocol.ts';
import { Pushes } from './pushes.ts';
import { captureTrace } from './sites.ts';
import type { View } from './view.ts';

export class Recorder {
  readonly clock: Clock;
  readonly jobs: Jobs;
  readonly context: Context;
  readonly gate: Gate;
  readonly pushes: Pushes;
  /** What this document has taught us. It outranks what the question brings. */
  readonly learned: Lessons = {};
  /** The scripts of workers, whose loads a driver sees begin and not always end. */
  readonly workerScripts: Set<string> = new Set();
  private readonly addListener: EventTarget['addEventListener'];

  constructor(readonly view: View) {
    this.clock = realClock(view);
    this.jobs = new Jobs(this.clock.now);
    this.context = new Context(view, this.jobs);
    this.gate = new Gate(this.clock, this.jobs);
    this.pushes = new Pushes(this.jobs);
    // eslint-disable-next-line @typescript-eslint/unbound-method -- taken before zone.js patches it
    this.addListener = view.EventTarget.prototype.addEventListener;
  }

  /** Opens a job of the code that is running now, and notes the line that made it. */
  begin(details: JobDetails, origin: Origin = this.context.current()): Job {
    if (!('trace' in details) && !isBackground(origin)) details.trace = captureTrace();
    return this.jobs.begin(createJob(details, origin, this.clock.now()));
  }

  listen(target: EventTarget, types: string[], listener: (event: Event) => void): void {
    for (const type of types) this.addListener.call(target, type, listener, true);
  }

  /** Ends the job at the first of these events. Their handlers descend from it. */
  endAt(job: Job, target: EventTarget, types: string[]): void {
    this.context.owners.set(target, job);
    this.listen(target, types, () => this.jobs.end(job));
  }

  /**
   * Ends the job with the promise. The page gets a new promise, so that a rejection that it leaves
   * unhandled is still reported.
   */
  async follow<T>(job: Job, promise: PromiseLike<T>): Promise<T> {
    try {
      return await promise;
    } finally {
      this.jobs.end(job);
      this.context.enter(job, MICROTASKS_OF_RESPONSE);
    }
  }
}
