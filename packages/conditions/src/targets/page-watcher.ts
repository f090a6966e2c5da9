import type { Session } from '@unflake/lib-drivers';
import { now, sleep, throwIfAborted, TIMED_OUT, within } from '@unflake/lib-time';
import { Budget } from '../page/budget.ts';
import { PAGE_TIME_SHARE, type ReadReply, type Watch } from '../page/protocol.ts';
import type { Baselines } from './baselines.ts';
import { fromDriverError, type CannotTell, type Probe } from './probe.ts';
import { LONGEST_WATCH, requestReadings, toReading, type Reading } from './read-probe.ts';

export interface WatchPlan {
  interval: number;
  baselines?: Baselines;
  /** Has the page keep every state between our calls, for as long as the wait has time left. */
  record?: { id: string; timeLeft(): number };
}

// Each wake-up is charged to the budget, so that a page that keeps changing cannot make us flood the
// driver.
const COST_OF_WAKING = 2;
const COST_OF_WAKING_FINDER = 6;
const NEAR_DEADLINE = 20;
// How long a recording goes on if the test process has died.
const LEASE = { pastDeadline: 2000, longest: 60_000 };

/**
 * Reads the probes of one page together. The pause between looks can be spent inside the page,
 * which brings back the next look's readings the moment they change.
 */
export class PageWatcher {
  private readonly inPage: Probe[];
  private readonly hasFinders: boolean;
  private readonly longestWatch: number;
  private readonly budget = new Budget(now, {
    share: PAGE_TIME_SHARE,
    burst: 30,
    longestRest: 2000,
  });
  /** The states that the current look has to judge, oldest first. */
  private moments: (string | CannotTell)[] = [];
  private isUpToDate = false;
  private known: string | undefined;
  private taken = 0;
  private failedWatches = 0;

  constructor(
    readonly session: Session,
    probes: readonly Probe[],
    private readonly plan: WatchPlan,
  ) {
    this.inPage = probes.filter(({ elements }) => !elements.finder);
    this.hasFinders = this.inPage.length < probes.length;
    const rechecks = probes.map(({ elements }) => elements.finder?.recheckEvery ?? Infinity);
    this.longestWatch = Math.min(LONGEST_WATCH, ...rechecks);
  }

  covers(probe: Probe): boolean {
    return this.inPage.includes(probe);
  }

  /** How many snapshots the current look has to judge. It is 0 until that look has read something. */
  momentCount(): number {
    return this.isUpToDate ? this.moments.length : 0;
  }

  /** @param index which snapshot to read, the latest by default */
  async read(probe: Probe, signal: AbortSignal, index?: number): Promise<Reading> {
    for (let duration = 0; !this.isUpToDate; duration = LONGEST_WATCH) {
      throwIfAborted(signal);
      this.accept(await this.fetch(duration, undefined));
    }
    const moment = this.moments[index ?? this.moments.length - 1]!;
    return typeof moment === 'string'
      ? toReading(probe, moment, this.inPage.indexOf(probe))
      : moment;
  }

  /** A reading serves one look. The next may follow with no pause, and must not see it again. */
  endLook(): void {
    if (this.isUpToDate) this.moments = [];
    this.isUpToDate = false;
  }

  /** How long the page should be left alone, after the work that our looks have cost it. */
  restNeeded(): number {
    return this.budget.restNeeded();
  }

  /** @param alarm ends the pause early */
  async pause(limit: number, signal: AbortSignal, alarm?: Promise<void>): Promise<void> {
    const nap = async (ms: number): Promise<void> =>
      void (await (alarm
        ? within(alarm, Math.min(ms, limit), signal)
        : sleep(Math.min(ms, limit), signal)));
    // A session with a short script timeout cannot be watched.
    if (this.failedWatches >= 2) return nap(this.plan.interval);
    const rest = this.restNeeded();
    if (rest > 0) return nap(rest);

    const start = now();
    const duration = Math.min(this.longestWatch, limit);
    const fetching = this.fetch(duration, this.known);
    const patience = Math.min(duration + 1000, limit + 100);
    const result = await within(
      alarm ? Promise.race([fetching, alarm]) : fetching,
      patience,
      signal,
    );
    if (result === undefined) return;
    this.failedWatches = result !== TIMED_OUT && 'moments' in result ? 0 : this.failedWatches + 1;
    if (now() - start < duration)
      this.budget.spend(this.hasFinders ? COST_OF_WAKING_FINDER : COST_OF_WAKING);
    if (result !== TIMED_OUT) this.accept(result);
  }

  /** Asks the page for snapshots. It is safe to abandon, since the page sends again what was not accepted. */
  private fetch(duration: number, known: string | undefined): Promise<ReadReply | CannotTell> {
    const { session, taken, plan } = this;
    const record = plan.record && {
      id: plan.record.id,
      taken,
      isAtDeadline: duration >= plan.record.timeLeft() - NEAR_DEADLINE,
      lease: Math.min(Math.max(0, plan.record.timeLeft()) + LEASE.pastDeadline, LEASE.longest),
    };
    const watch: Watch = {
      known,
      duration,
      record,
      budget: this.budget.left(),
      wakeOnMutation: this.hasFinders,
    };
    const options = {
      watch: duration > 0 || record ? watch : undefined,
      baselines: plan.baselines,
    };
    return requestReadings({ session }, this.inPage, options).catch((error: unknown) =>
      fromDriverError(session, 'the page', error),
    );
  }

  private accept(result: ReadReply | CannotTell): void {
    if (!('moments' in result)) {
      this.moments.push(result);
      if (!this.plan.record) this.known = undefined;
      this.isUpToDate = true;
      return;
    }
    const { moments, spent, isWaiting } = result;
    this.taken += moments.length;
    this.known = moments[moments.length - 1] ?? this.known;
    if (this.plan.record) {
      this.moments.push(...moments);
    } else {
      // Only a plain wait is charged. A recording goes on while we rest, so resting would save nothing.
      this.budget.spend(spent);
      this.moments = [];
    }
    this.isUpToDate = !isWaiting && this.known !== undefined;
    if (this.isUpToDate && this.moments.length === 0) this.moments.push(this.known!);
  }
}
