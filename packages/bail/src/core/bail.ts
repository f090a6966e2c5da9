import { randomUUID } from 'node:crypto';
import { readIfThere, writeOnce, type RunFolder } from '@unflake/lib-runners';
import { escapeInvisible, quote, show, truncate } from '@unflake/lib-text';
import { registry, type Registry } from '../registry.ts';
import { Groups, type GroupStop, type StopOnFailureOptions, type Suite } from './groups.ts';
import { isCriticalError } from './is-critical-error.ts';
import { warn } from './print.ts';
import { sharedStopFile } from './shared-stop.ts';
import { Stakes } from './stakes.ts';
import { summarize, type Tally } from './summary.ts';

/** A runner's final verdict on a test or a hook. */
export interface Failure {
  name: string;
  /** Whether the test or hook that failed was marked as critical. */
  critical: boolean;
  errors: readonly unknown[];
  /** The suites around it, outermost first. */
  suites: readonly Suite[];
}

/** A stop of one group, or of the whole run. */
export type Stop = GroupStop | { culprit: string };

/** Decides what to skip in one process, and keeps count. It is the same for every runner. */
export class Bail {
  /** True if a stop began here, or came in here from another machine. */
  raisedStop = false;
  private runReason: string | undefined;
  private readonly groups: Groups;
  private readonly folder: RunFolder | undefined;
  private readonly stakes: Stakes<Stop[]> | undefined;
  private readonly skips = new Map<string, number>();
  private readonly sharedFile = sharedStopFile();
  private readonly id = randomUUID();

  /**
   * @param folder shared with the run's other processes, if it has any
   * @param settings the settings that the tests see, which differ from ours if they run in a sandbox
   */
  constructor(
    folder?: RunFolder,
    private readonly settings: Pick<Registry, 'when'> = registry(),
  ) {
    this.folder = folder;
    this.groups = new Groups(folder);
    this.stakes = folder && new Stakes(folder);
  }

  addGroup(suite: Suite, options: StopOnFailureOptions = {}): void {
    this.groups.add(suite, options);
  }

  failed(failure: Failure): void {
    if (this.reasonToSkip([]) === undefined) this.stop(this.stopsAfter(failure));
  }

  /** Works out which stops the failure would cause, without applying them. */
  stopsAfter({ name, critical, errors, suites }: Failure): Stop[] {
    critical ||= errors.some((error) => isCriticalError(error, this.settings.when));
    const { stops, contained } = this.groups.stoppedBy(name, critical, suites);
    return critical && !contained ? [...stops, { culprit: name }] : stops;
  }

  stop(stops: readonly Stop[]): void {
    for (const stop of stops) {
      if ((this.runReason ??= this.folder?.read('stop')) !== undefined) return;
      this.raisedStop = true;
      try {
        if ('culprit' in stop) this.stopRun(stop.culprit);
        else this.groups.stop(stop);
      } catch (error) {
        warn(`other processes could not be told to stop: ${show(error)}`);
      }
    }
  }

  /** If this process dies before `survived(key)` is called, another one applies these stops. */
  stopIfKilled(key: object, stops: readonly Stop[]): void {
    // A group that only this process knows dies with it.
    const shared = stops.filter((stop) => 'culprit' in stop || typeof stop.suite === 'string');
    if (shared.length > 0) this.stakes?.set(key, shared);
    else this.survived(key);
  }

  /** Calls `stopIfKilled` for a critical test or hook that is about to run. */
  criticalStarts(key: object, name: string, suites: readonly Suite[]): void {
    this.stopIfKilled(key, this.stopsAfter({ name, critical: true, errors: [], suites }));
  }

  /** Cancels `stopIfKilled` for this key, or for every key if none is given. */
  survived(key?: object): void {
    this.stakes?.withdraw(key);
  }

  /** Applies the stops that killed processes, or a worker thread that has ended, have left behind. */
  noticeDeaths(endedThread?: number): void {
    this.stakes?.collectFromTheDead((stops) => this.stop(stops), endedThread);
  }

  /** Why something inside these suites must not start, if it must not. */
  reasonToSkip(suites: readonly Suite[]): string | undefined {
    if (this.runReason === undefined) this.noticeDeaths();
    this.runReason ??= this.folder?.read('stop');
    if (this.runReason === undefined && this.sharedFile) {
      const culprit = readIfThere(this.sharedFile)?.trim();
      if (culprit !== undefined) this.raise(`${runReason(culprit)} (read from UNFLAKE_BAIL_DIR)`);
    }
    return this.runReason ?? this.groups.reasonToSkip(suites);
  }

  countSkip(reason: string): void {
    this.skips.set(reason, (this.skips.get(reason) ?? 0) + 1);
  }

  tally(): Tally {
    const groups = [...this.skips].filter(([reason]) => reason !== this.runReason);
    return { run: this.skips.get(this.runReason ?? '') ?? 0, groups };
  }

  /** Leaves the count so far for the process that sums up the run. */
  shareTally(): void {
    if (this.skips.size > 0) this.folder?.put(this.tally(), this.id);
  }

  /** The run's last line, counting only the skips of this process. */
  summary(): string | undefined {
    return summarize(this.runReason, [this.tally()]);
  }

  private stopRun(culprit: string): void {
    this.raise(runReason(culprit));
    if (this.sharedFile) writeOnce(this.sharedFile, `${escapeInvisible(truncate(culprit, 200))}\n`);
  }

  private raise(reason: string): void {
    this.runReason = reason;
    this.raisedStop = true;
    this.folder?.write('stop', reason);
  }
}

/** The run's last line, counting the skips of every process that has left its tally in the folder. */
export function summaryOf(folder: RunFolder<Tally>): string | undefined {
  // No test may have started since a worker was killed, and other machines must still hear of it.
  new Bail(folder).noticeDeaths();
  return summarize(folder.read('stop'), folder.entries());
}

function runReason(culprit: string): string {
  return `Run stopped by the critical failure of ${quote(culprit)}`;
}
