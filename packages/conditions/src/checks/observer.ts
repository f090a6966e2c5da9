import { now, sleep, within } from '@unflake/lib-time';
import { Baselines, newId } from '../targets/baselines.ts';
import { callPage } from '../targets/page-call.ts';
import { PageWatcher } from '../targets/page-watcher.ts';
import type { Probe } from '../targets/probe.ts';
import { readProbe, type Reading } from '../targets/read-probe.ts';
import { sourcesOf, type Check, type CheckContext, type Finding } from './check.ts';
import { WaitLifetime } from './lifetime.ts';
import type { Settings } from './settings.ts';

type Occasion = Pick<CheckContext, 'signal' | 'isActing' | 'leftOvers'>;

/**
 * Reads the page for one wait. It decides whether reads are batched, whether brief states are
 * recorded, and whether the wait polls or is woken by the page.
 */
export class Observer<T> {
  private readonly id = newId();
  private readonly lifetime = new WaitLifetime();
  private readonly probes: readonly Probe[];
  private readonly intervals: number[];
  private readonly baselines: Baselines | undefined;
  private readonly watcher: PageWatcher | undefined;
  private start: number | undefined;
  private readonly isWoken: boolean;
  private readonly isRecorded: boolean;

  constructor(
    check: Check<T>,
    private readonly settings: Settings<T>,
  ) {
    const { failIf, action, stableFor, interval, timeout, firstIntervals = [] } = settings;
    const { probes, isPageOnly } = sourcesOf(failIf ? [check, failIf] : [check]);
    const session = probes[0]?.elements.session;
    const own = probes.filter(({ elements }) => elements.session.identity === session?.identity);
    this.probes = probes;
    this.intervals = [...firstIntervals];
    this.baselines = action && new Baselines(this.id, probes);
    this.isWoken = !!session && isPageOnly && own.length === probes.length;
    this.isRecorded =
      (stableFor > 0 || !!failIf || !!action) && own.some(({ elements }) => !elements.finder);
    const timeLeft = (): number => timeout - this.waited();
    const record = this.isRecorded ? { id: this.id, timeLeft } : undefined;
    if (session && (this.isWoken || record)) {
      this.watcher = new PageWatcher(session, own, { interval, record, baselines: this.baselines });
    }
  }

  /** The timeout runs from the first look, which `steady` may delay until the page has settled. */
  startClock(): void {
    this.start ??= now();
  }

  waited(): number {
    return now() - (this.start ?? now());
  }

  lookNow<V>(check: Check<V>, occasion: Occasion, moment?: number): Promise<Finding<V>> {
    const { lifetime, settings } = this;
    const read = (probe: Probe): Promise<Reading> => this.read(probe, occasion.signal, moment);
    const waited = this.waited();
    const timeLeft = settings.timeout - settings.stableFor - waited;
    return check.look({ ...occasion, lifetime, read, waited, timeLeft, ignores: settings.ignores });
  }

  /** One look for each state that the page has recorded since the last, oldest first. */
  async lookBack<V>(check: Check<V>, occasion: Occasion): Promise<Finding<V>[]> {
    const looks = [await this.lookNow(check, occasion, 0)];
    const isRecorded = check.probes.some((probe) => this.watcher?.covers(probe));
    while (isRecorded && looks.length < this.watcher!.momentCount()) {
      looks.push(await this.lookNow(check, occasion, looks.length));
    }
    return looks;
  }

  /** Stores what every probe matches before the action. It gives the reason if some probe cannot be read. */
  async readBaselines(signal: AbortSignal): Promise<Finding<never> | undefined> {
    for (const probe of this.probes) {
      const result = await this.read(probe, signal);
      if (!('reading' in result)) return result;
    }
    return undefined;
  }

  keepBaselines(): void {
    this.baselines!.areTaken = true;
  }

  endLook(): void {
    this.watcher?.endLook();
  }

  /** @param action ends when the wait's action does, if that is under way */
  async pause(limit: number, signal: AbortSignal, action?: Promise<void>): Promise<void> {
    const { watcher, isWoken, settings, baselines } = this;
    if (watcher && isWoken && baselines?.areTaken !== false) {
      const { channel } = watcher.session;
      const watch = (): Promise<void> => watcher.pause(limit, signal, action);
      // Our scripts must not hold up the action's commands, or dismiss a dialog that it expects.
      if (action) return void (await (channel.alongside(watch) ?? within(action, limit, signal)));
      if (channel.mayPauseInPage(this.lifetime)) return watch();
      return sleep(Math.min(Math.max(settings.interval, watcher.restNeeded()), limit), signal);
    }
    const ms = Math.min(this.intervals.shift() ?? settings.interval, limit);
    await (action ? within(action, ms, signal) : sleep(ms, signal));
  }

  async close(): Promise<void> {
    const { watcher, lifetime, id } = this;
    lifetime.end();
    if (!watcher || !(this.isRecorded || this.baselines)) return;
    const { session } = watcher;
    // A recording that cannot be stopped now, as when a dialog is open, expires by itself.
    await session.channel.cleanUp(() => callPage({ session }, { do: 'forget', id }));
  }

  private read(probe: Probe, signal: AbortSignal, moment?: number): Promise<Reading> {
    return this.watcher?.covers(probe)
      ? this.watcher.read(probe, signal, moment)
      : readProbe(probe, signal, this.baselines);
  }
}
