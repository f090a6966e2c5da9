import { now, sleep, TIMED_OUT, within } from '@unflake/lib-time';
import type { ScriptRunner, Session } from '../drivers/driver.ts';
import type { Answer, ReadReply, Watch } from '../page/protocol.ts';
import { PageBudget } from './page-budget.ts';
import { pageCall } from './page-call.ts';
import { fromDriverError, fromTrouble, type CannotTell, type Probe } from './probe.ts';

export type Reading = { reading: unknown } | CannotTell;

// WebDriver runs one command at a time, so a watch holds up everything else for this long.
const LONGEST_WATCH = 200;
// What a wake-up costs the budget, so that a restless page cannot make us flood the driver.
const COST_OF_WAKING = 2;
const COST_OF_WAKING_FINDER = 6;

/** Reads one probe with a script of its own. */
export function readProbe(probe: Probe): Promise<Reading> {
  const { session, finder, description } = probe.elements;
  return send(finder ?? session, [probe]).then(
    ({ answers }) => toReading(probe, (JSON.parse(answers!) as Answer[])[0]!),
    (error) => fromDriverError(session, description, error),
  );
}

function send(runner: ScriptRunner, probes: Probe[], watch?: Watch): Promise<ReadReply> {
  return runner.read(
    pageCall((toSteps) => ({
      do: 'read',
      queries: probes.map(({ elements, aspect }) => ({
        steps: toSteps(elements.selectors),
        aspect,
      })),
      watch,
    })),
  );
}

function toReading(probe: Probe, answer: Answer): Reading {
  return 'reading' in answer ? answer : fromTrouble(probe.elements, answer);
}

/**
 * Reads for a wait that depends on one page and nothing else. Its `locate` probes are read
 * together, and the pause between looks is spent inside the page, which brings back the next
 * look's readings the moment they change.
 */
export class PageWatcher {
  private readonly inPage: Probe[];
  private readonly hasFinders: boolean;
  private readonly longestWatch: number;
  private readonly budget = new PageBudget();
  private known = '[]';
  /** For the current look. */
  private current: Answer[] | CannotTell | undefined;
  private failedWatches = 0;

  constructor(
    private readonly session: Session,
    probes: readonly Probe[],
    private readonly interval: number,
  ) {
    this.inPage = probes.filter(({ elements }) => !elements.finder);
    this.hasFinders = this.inPage.length < probes.length;
    const rechecks = probes.map(({ elements }) => elements.finder?.recheckEvery ?? Infinity);
    this.longestWatch = Math.min(LONGEST_WATCH, ...rechecks);
  }

  async read(probe: Probe): Promise<Reading> {
    if (probe.elements.finder) return readProbe(probe);
    this.current ??= await this.fetch();
    if (!Array.isArray(this.current)) return this.current;
    return toReading(probe, this.current[this.inPage.indexOf(probe)]!);
  }

  /** A reading serves one look. The next may follow with no pause, and must not see it again. */
  endLook(): void {
    this.current = undefined;
  }

  async pause(limit: number, signal: AbortSignal): Promise<void> {
    // A session with a short script timeout, or a page with a frozen clock, cannot be watched.
    if (this.failedWatches >= 2) return sleep(Math.min(this.interval, limit), signal);
    const rest = this.budget.restNeeded();
    if (rest > 0) return sleep(Math.min(rest, limit), signal);

    const start = now();
    const duration = Math.min(this.longestWatch, limit);
    const { known, hasFinders } = this;
    const watch = { known, duration, budget: this.budget.left(), wakeOnMutation: hasFinders };
    const result = await within(this.fetch(watch), Math.min(duration + 1000, limit + 100), signal);
    this.failedWatches = Array.isArray(result) ? 0 : this.failedWatches + 1;
    if (now() - start < duration)
      this.budget.spend(hasFinders ? COST_OF_WAKING_FINDER : COST_OF_WAKING);
    if (result !== TIMED_OUT) this.current = result;
  }

  private async fetch(watch?: Watch): Promise<Answer[] | CannotTell> {
    try {
      const { answers, spent } = await send(this.session, this.inPage, watch);
      this.budget.spend(spent);
      this.known = answers ?? watch!.known;
      return JSON.parse(this.known) as Answer[];
    } catch (error) {
      return fromDriverError(this.session, 'the page', error);
    }
  }
}
