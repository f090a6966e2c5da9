// A recording reads the page at every frame, which would slow a big page down. The app might then not
// reach a forbidden state in time, and the wait would pass falsely. So a costly result is cached
// until something that it depends on changes. If that happens too often, the reading is "could not
// tell".
import { Budget } from '../budget.ts';
import { encode } from '../encode.ts';
import { sieveOf } from '../find/named.ts';
import { Shortlist } from '../find/shortlist.ts';
import { TOO_COSTLY, type NamedStep } from '../protocol.ts';
import type { Stage } from '../read.ts';
import { Visibility } from '../see/visibility.ts';
import { now, whenIdle } from '../timer.ts';
import { remember } from '../tree.ts';
import { CannotTell } from '../trouble.ts';
import { Changes, type Change } from './changes.ts';
import { Dependence } from './dependence.ts';
import type { Occasion } from './sampler.ts';

/** The milliseconds that a result may cost at every frame. */
const CHEAP = { onBusyPage: 1, onIdlePage: 3 };
// A few changes, such as an edited CSS rule, cannot be observed. This share of the time goes to
// reading again.
const SHARE_OF_RECHECKS = 0.01;

/** The time for costly readings, which all the recordings of a document share. */
const budget = new Budget(now, { share: 0.06, burst: 100 });

interface Kept {
  value?: unknown;
  subjects?: Element[];
  /** Undefined once the value may be out of date. */
  dependence?: Dependence;
  takenAt: number;
  lastCost: number;
  /** The lower of the last two costs, since a busy machine can stall any one reading. */
  cost: number;
}

/** Keeps the cost of one recording low enough that the page runs at its own pace. */
export class Economy {
  private readonly kept = new Map<string, Kept>();
  private readonly lists = new Map<string, { shortlist: Shortlist; rescanAt: number }>();
  private readonly changes = new Changes((change) => this.onChange(change));
  private occasion: Occasion = 'call';
  private isAtDeadline = false;
  private isPageIdle = true;
  private cheap = CHEAP.onIdlePage;

  /**
   * Whether to read now. What is costly to read waits for the frame.
   * @param isAtDeadline whether this is the wait's last reading, which is worth any cost
   */
  begin(occasion: Occasion, isAtDeadline: boolean): boolean {
    const isCostly = [...this.kept.values()].some(({ cost }) => cost > this.cheap);
    if (occasion === 'mutation' && isCostly) return false;
    this.occasion = occasion;
    this.isAtDeadline = isAtDeadline;
    if (occasion === 'frame') {
      // The frame needs this layout anyway, so it must not count as the cost of a reading.
      document.documentElement?.getBoundingClientRect();
      this.cheap = this.isPageIdle ? CHEAP.onIdlePage : CHEAP.onBusyPage;
      if (this.isPageIdle) this.isPageIdle = !whenIdle(() => (this.isPageIdle = true));
    }
    this.changes.catchUp();
    return true;
  }

  end(): void {
    this.changes.stop();
  }

  /** The result of one stage of a reading. A costly one comes from the cache while that is still valid. */
  take<T>({ key, subjects, isVolatile }: Stage, compute: (visibility: Visibility) => T): T {
    const before = this.kept.get(key);
    if (before && before.cost > this.cheap) {
      const isSame = !isVolatile && isSameList(before.subjects, subjects);
      if (!isSame || before.dependence?.hasSilentlyChanged()) before.dependence = undefined;
      const canAfford = budget.left() > 0;
      const isDue = canAfford && now() > before.takenAt + before.cost / SHARE_OF_RECHECKS;
      if (before.dependence && !isDue) return before.value as T;
      if (!canAfford && !this.isAtDeadline) throw new CannotTell(TOO_COSTLY);
    }
    if (before) before.dependence = undefined;
    const visibility = new Visibility();
    const start = now();
    const value = compute(visibility);
    const lastCost = now() - start;
    const cost = Math.min(lastCost, before?.lastCost ?? Infinity);
    const kept: Kept = { value, subjects, takenAt: now(), lastCost, cost };
    // Between frames, the measured time may include a layout that the page needed anyway.
    if (before && this.occasion !== 'frame') kept.lastCost = cost;
    this.kept.set(key, kept);
    if (cost <= CHEAP.onBusyPage) return value;
    // Every wait needs a first reading, so that one is not charged to the budget.
    if (before && cost > this.cheap) budget.spend(cost);
    this.changes.listen();
    kept.dependence = new Dependence(visibility, subjects ?? [], !subjects);
    return value;
  }

  /** The candidates for a step of a search. The list follows the mutations, so it is seldom built again. */
  shortlistOf(step: NamedStep): Shortlist {
    const key = encode(step);
    if (now() >= (this.lists.get(key)?.rescanAt ?? 0)) this.lists.delete(key);
    return remember(this.lists, key, () => {
      const start = now();
      const shortlist = new Shortlist(sieveOf(step), document);
      const cost = now() - start;
      if (cost > CHEAP.onBusyPage / 4) this.changes.listen();
      return { shortlist, rescanAt: now() + cost / SHARE_OF_RECHECKS };
    }).shortlist;
  }

  private onChange(change: Change): void {
    if (change === 'unknown') this.lists.clear();
    let hasNewCandidates = false;
    for (const { shortlist } of typeof change === 'string' ? [] : this.lists.values()) {
      const { version } = shortlist;
      shortlist.follow(change as MutationRecord);
      hasNewCandidates ||= shortlist.version !== version;
    }
    for (const kept of this.kept.values()) {
      if ((hasNewCandidates && !kept.subjects) || kept.dependence?.isTouchedBy(change))
        kept.dependence = undefined;
    }
  }
}

function isSameList(a: Element[] = [], b: Element[] = []): boolean {
  return a === b || (a.length === b.length && a.every((element, index) => element === b[index]));
}
