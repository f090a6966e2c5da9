import { readIfThere, writeOnce, type RunFolder } from '@unflake/lib-runners';
import { escapeInvisible, quote, show, truncate } from '@unflake/lib-text';
import { registry } from '../registry.ts';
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
  /** The suites around it, in any order. */
  suites: readonly object[];
}

/** Decides what to skip in one process, and keeps count. It knows no runner. */
export class Bail {
  /** True if the run's stop began here, or came in here from another machine. */
  raisedStop = false;
  private runReason: string | undefined;
  private readonly groups = new WeakSet<object>();
  private readonly groupReasons = new WeakMap<object, string>();
  private readonly skips = new Map<string, number>();
  private readonly sharedFile = sharedStopFile();
  private readonly folder: RunFolder | undefined;

  /** A run in one process needs no folder. */
  constructor(folder?: RunFolder) {
    this.folder = folder;
  }

  addGroup(suite: object): void {
    this.groups.add(suite);
  }

  failed({ name, critical, errors, suites }: Failure): void {
    for (const suite of suites) {
      if (!this.groups.has(suite) || this.groupReasons.has(suite)) continue;
      this.groupReasons.set(suite, `Group stopped by the failure of ${quote(name)}`);
    }
    if (this.runReason !== undefined) return;
    if (critical || errors.some((error) => isCriticalError(error, registry().when))) {
      this.stopRun(name);
    }
  }

  stopRun(culprit: string): void {
    if (this.reasonToSkip([]) !== undefined) return;
    try {
      this.raise(runReason(culprit));
      if (this.sharedFile)
        writeOnce(this.sharedFile, `${escapeInvisible(truncate(culprit, 200))}\n`);
    } catch (error) {
      warn(`other processes could not be told to stop: ${show(error)}`);
    }
  }

  /** Why something inside these suites must not start, if it must not. */
  reasonToSkip(suites: readonly object[]): string | undefined {
    this.runReason ??= this.folder?.read('stop');
    if (this.runReason === undefined && this.sharedFile) {
      const culprit = readIfThere(this.sharedFile)?.trim();
      if (culprit !== undefined) this.raise(`${runReason(culprit)} (read from UNFLAKE_BAIL_DIR)`);
    }
    return this.runReason ?? suites.map((suite) => this.groupReasons.get(suite)).find(Boolean);
  }

  countSkip(reason: string): void {
    this.skips.set(reason, (this.skips.get(reason) ?? 0) + 1);
  }

  tally(): Tally {
    const groups = [...this.skips].filter(([reason]) => reason !== this.runReason);
    return { run: this.skips.get(this.runReason ?? '') ?? 0, groups };
  }

  /** For this process alone. */
  summary(): string | undefined {
    return summarize(this.runReason, [this.tally()]);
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
