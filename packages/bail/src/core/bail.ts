import { randomUUID } from 'node:crypto';
import { readIfThere, writeOnce, type RunFolder } from '@unflake/lib-runners';
import { escapeInvisible, quote, show, truncate } from '@unflake/lib-text';
import { registry, type Registry } from '../registry.ts';
import { Groups, type StopOnFailureOptions, type Suite } from './groups.ts';
import { isCriticalError } from './is-critical-error.ts';
import { warn } from './print.ts';
import { sharedStopFile } from './shared-stop.ts';
import { summarize, type Tally } from './summary.ts';

/** A runner's final verdict on a test or a hook. */
export interface Failure {
  name: string;
  /** Whether `critical` marks what failed. */
  critical: boolean;
  errors: readonly unknown[];
  /** The suites around it, outermost first. */
  suites: readonly Suite[];
}

/** Decides what to skip in one process, and keeps count. It knows no runner. */
export class Bail {
  /** True if a stop began here, or came in here from another machine. */
  raisedStop = false;
  private runReason: string | undefined;
  private readonly groups: Groups;
  private readonly folder: RunFolder | undefined;
  private readonly skips = new Map<string, number>();
  private readonly sharedFile = sharedStopFile();
  private readonly id = randomUUID();

  /**
   * @param folder shared with the run's other processes, if it has any
   * @param settings those of the tests, which may run in a sandbox
   */
  constructor(
    folder?: RunFolder,
    private readonly settings: Pick<Registry, 'when'> = registry(),
  ) {
    this.folder = folder;
    this.groups = new Groups(folder);
  }

  addGroup(suite: Suite, options: StopOnFailureOptions = {}): void {
    this.groups.add(suite, options);
  }

  failed({ name, critical, errors, suites }: Failure): void {
    if (this.reasonToSkip([]) !== undefined) return;
    critical ||= errors.some((error) => isCriticalError(error, this.settings.when));
    try {
      const { stopped, contained } = this.groups.failed(name, critical, suites);
      this.raisedStop ||= stopped;
      if (critical && !contained) this.stopRun(name);
    } catch (error) {
      warn(`other processes could not be told to stop: ${show(error)}`);
    }
  }

  /** Why something inside these suites must not start, if it must not. */
  reasonToSkip(suites: readonly Suite[]): string | undefined {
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

  /** For this process alone. */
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

/** For all the processes that have left their tally in the folder. */
export function summaryOf(folder: RunFolder<Tally>): string | undefined {
  return summarize(folder.read('stop'), folder.entries());
}

function runReason(culprit: string): string {
  return `Run stopped by the critical failure of ${quote(culprit)}`;
}
