import { writeSync } from 'node:fs';
import { isAlive, launchersFolder, Roll } from '@unflake/lib-runners';
import { now } from '@unflake/lib-time';
import { failAtExit } from '../../core/exit.ts';
import { renderSummary, type Summary } from '../../core/summary.ts';
import { painter } from '../../core/terminal.ts';
import { combine, type ShardFacts } from './combine.ts';
import type { Plan } from './plan.ts';

const LONGEST_WAIT_FOR_OTHERS = 2000;

// Taken at load, so that a test's fake clock does not move it.
const origin = Date.now() - now();
const wallClock = (): number => origin + now();

/** One of several processes of a run. The last of them to exit prints the summary of all. */
export class Shard {
  private readonly roll = new Roll<ShardFacts>(launchersFolder('numbering'), {
    startedAt: wallClock(),
  });

  constructor() {
    failAtExit(() => this.leave());
  }

  /** Unless a shard does this, the run gets no combined summary. */
  join({ file, capability }: Plan, processes: number): (summary: Summary) => void {
    this.roll.expect(processes);
    this.roll.update({ plan: { file, capability } });
    return (summary) => this.roll.update({ summary });
  }

  /** @returns whether the run has a failure that Protractor does not know of */
  private leave(): boolean {
    const final = this.roll.leave((folder) => folder.entries());
    if (!final) return false;

    // The launcher prints a shard's output when it has exited, and ours should come last.
    const deadline = now() + LONGEST_WAIT_FOR_OTHERS;
    const others = final.filter((record) => record.pid !== process.pid);
    while (others.some((record) => isAlive(record.pid)) && now() < deadline) pause();
    const summary = combine(final, wallClock());
    printNow(renderSummary(summary, painter(process.stdout)));
    return summary.unmatched.length > 0 || final.some((record) => !record.summary);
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
