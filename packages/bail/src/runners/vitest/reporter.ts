import type { Worker } from 'node:worker_threads';
import { RunFolder } from '@unflake/lib-runners';
import { Bail, summaryOf } from '../../core/bail.ts';
import { isCriticalError } from '../../core/is-critical-error.ts';
import { print } from '../../core/print.ts';
import type { Tally } from '../../core/summary.ts';
import type { BailOptions } from '../../options.ts';
import type { QuestionMeta } from './messages.ts';

/** Runs in Vitest's main process. Each run, and each rerun in watch mode, has a folder of its own. */
export class BailReporter {
  readonly rules: BailOptions['when'][] = [];
  private folder: RunFolder<Tally> | undefined;
  private readonly announce: (folder: string) => void;

  constructor(announce: (folder: string) => void) {
    this.announce = announce;
  }

  onTestRunStart(): void {
    this.folder = RunFolder.open('bail');
    this.announce(this.folder.path);
    process.on('worker', this.watchThread);
  }

  /** In the pools of threads, a worker can die, as when it runs out of memory, while its process lives. */
  private readonly watchThread = (thread: Worker): void => {
    const { threadId } = thread;
    thread.once('exit', () => this.folder && new Bail(this.folder).noticeDeaths(threadId));
  };

  onTaskUpdate(updates: [id: string, result: unknown, meta: QuestionMeta | undefined][]): void {
    for (const [, , meta] of updates) {
      if (!meta?.unflakeBail) continue;
      const { rule, note, errors } = meta.unflakeBail;
      const isCritical = (fields: object): boolean =>
        isCriticalError(Object.assign(new Error(), fields), this.rules[rule]);
      if (errors.some(isCritical)) this.folder?.write(note, '');
    }
  }

  onTestRunEnd(): void {
    process.off('worker', this.watchThread);
    const summary = this.folder?.close(summaryOf);
    this.folder = undefined;
    if (summary === undefined) return;
    print(summary);
    process.exitCode ||= 1;
  }
}
