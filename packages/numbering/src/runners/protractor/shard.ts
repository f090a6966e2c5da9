import { writeSync } from 'node:fs';
import { now } from '@unflake/lib-time';
import { failAtExit } from '../../core/exit.ts';
import { renderSummary, type Summary } from '../../core/summary.ts';
import { painter } from '../../core/terminal.ts';
import { combine, type ShardRecord } from './combine.ts';
import type { Plan } from './plan.ts';
import { ShardFolder } from './shard-folder.ts';

const LONGEST_WAIT_FOR_OTHERS = 2000;

// Unlike Date.now, a test's fake clock does not move it.
const wallClock = (): number => performance.timeOrigin + now();

export function isShard(): boolean {
  return process.send !== undefined && /[\\/]built[\\/]runnerCli\.js$/.test(process.argv[1] ?? '');
}

/** One of several processes of a run. The last of them to exit prints the summary of all. */
export class Shard {
  private readonly folder = new ShardFolder<ShardRecord>();
  private readonly record: ShardRecord = { pid: process.pid, startedAt: wallClock(), ended: false };
  private withdrawn = false;

  constructor() {
    this.update({});
    failAtExit(() => !this.withdrawn && this.leave());
  }

  update(facts: { plan?: Plan; summary?: Summary; ended?: boolean }): void {
    this.folder.write(Object.assign(this.record, facts));
  }

  /** For a run that gets no combined summary. */
  withdraw(): void {
    this.withdrawn = true;
    this.folder.withdraw();
  }

  /** @returns whether the run has a failure that Protractor does not know of */
  private leave(): boolean {
    this.update({ ended: true });
    const records = this.folder.readAll();
    const expected = records.find((record) => record.plan)?.plan?.processes ?? Infinity;
    if (records.length < expected) return false;
    if (records.some((record) => !record.ended && isAlive(record.pid))) return false;
    // One that was running when we read may have ended properly since.
    const final = this.folder.readAll();
    if (!this.folder.claim()) return false;

    // The launcher prints a shard's output when it has exited, and ours should come last.
    const deadline = now() + LONGEST_WAIT_FOR_OTHERS;
    const others = final.filter((record) => record.pid !== process.pid);
    while (others.some((record) => isAlive(record.pid)) && now() < deadline) pause();
    const summary = combine(final, wallClock());
    printNow(renderSummary(summary, painter(process.stdout)));
    return summary.unmatched.length > 0 || final.some((record) => !record.summary);
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
}

/** At exit, a stream would drop whatever does not fit the pipe at once. */
function printNow(text: string): void {
  let rest = Buffer.from(text);
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(process.stdout.fd, rest));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      pause();
    }
  }
}
