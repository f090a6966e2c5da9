import { matcherOf } from '../../pattern.ts';
import type { TrackerOptions } from '../../protocol.ts';
import { now } from '../../timer.ts';
import type { Excused, Pending } from '../tracker.ts';
import { LOOP, type Lineage } from './lineage.ts';

/** Something that the page has started. It is kept only until it ends. */
export interface Job {
  describe(): string;
  since: number;
  lineage: Lineage | undefined;
  url?: string;
  /** Of a timer. */
  delay?: number;
  /** Whether jQuery and AngularJS may know of it too. */
  isXhr?: boolean;
}

// How far a lineage follows promise callbacks. Ending it in the same task keeps it off other work.
const MICROTASKS = 40;
// A response passes through the layers of an HTTP client.
const MICROTASKS_OF_RESPONSE = 200;
const INPUT_EVENTS = ['keydown', 'input', 'pointerdown', 'pointermove', 'wheel'];

// Taken before the page can replace them. Playwright's clock may have come first.
const realNow = '__pwClock' in window ? now : performance.now.bind(performance);
const eventUnderWay = Reflect.getOwnPropertyDescriptor(window, 'event')?.get?.bind(window);

/** The page's open jobs, and the lineage of the code that is running now. */
export class Ledger {
  readonly now: () => number = realNow;
  /** How many input events there have been. */
  inputs = 0;
  /** The lineage of the handlers of these targets' events. */
  readonly eventLineages: WeakMap<object, Lineage | undefined> = new WeakMap();
  private readonly jobs = new Set<Job>();
  private readonly documentId = Math.random();
  private changes = 0;
  private options: TrackerOptions = { ignoreRequests: [], longestTimer: 0, version: -Infinity };
  private ignored: ((url: string) => boolean)[] = [];
  private running: Lineage | undefined;
  private hopsLeft = 0;

  constructor() {
    const listener = (): void => void this.inputs++;
    for (const type of INPUT_EVENTS)
      addEventListener(type, listener, { capture: true, passive: true });
  }

  configure(options: TrackerOptions): void {
    if (options.version < this.options.version) return;
    this.options = options;
    this.ignored = options.ignoreRequests.map(matcherOf);
  }

  ignores(url: string): boolean {
    return this.ignored.some(
      (matches) => matches(url) || matches(url.replace(location.origin, '')),
    );
  }

  begin(job: Job): Job {
    this.jobs.add(job);
    if (this.counts(job)) this.changes++;
    return job;
  }

  end(job: Job | undefined): void {
    if (job && this.jobs.delete(job) && this.counts(job)) this.changes++;
  }

  /** For work that has no job, and whose end may set more going. */
  noteChange(): void {
    this.changes++;
  }

  lineage(): Lineage | undefined {
    if (this.running) return this.running;
    const target = eventUnderWay?.()?.target;
    return target ? this.eventLineages.get(target) : undefined;
  }

  /** What runs from here on, and in the promise callbacks that follow, descends from `lineage`. */
  enter(lineage: Lineage | undefined, hops: number = MICROTASKS): void {
    const isFading = this.hopsLeft > 0;
    this.running = lineage;
    if (!lineage) return;
    this.hopsLeft = hops;
    if (!isFading) void this.fade();
  }

  /** As `enter`, for the code that is handed a request's outcome. */
  answer({ lineage }: Job): void {
    this.enter(lineage, MICROTASKS_OF_RESPONSE);
  }

  uncounted<T>(start: () => T): T {
    const { running } = this;
    this.running = LOOP;
    try {
      return start();
    } finally {
      this.running = running;
    }
  }

  pending(): Pending[] {
    const time = this.now();
    return [...this.jobs]
      .filter((job) => this.counts(job))
      .map((job) => ({
        // Only the few that are shown pay for their description.
        get what(): string {
          return job.describe();
        },
        age: time - job.since,
      }));
  }

  excused(): Excused {
    const jobs = [...this.jobs].filter((job) => !this.counts(job));
    return {
      requests: jobs.filter((job) => job.isXhr).length,
      hasAny: jobs.some((job) => job.delay !== undefined || job.url !== undefined),
    };
  }

  epoch(): string {
    return `${this.documentId}:${this.changes}`;
  }

  private counts({ lineage, url, delay = 0 }: Job): boolean {
    return (
      !lineage?.isLoop &&
      delay <= this.options.longestTimer &&
      (url === undefined || !this.ignores(url))
    );
  }

  private async fade(): Promise<void> {
    // `await` takes a turn among the microtasks without `Promise.prototype.then`, which zone.js patches.
    // eslint-disable-next-line @typescript-eslint/await-thenable
    while (--this.hopsLeft > 0) await 0;
    this.running = undefined;
  }
}
