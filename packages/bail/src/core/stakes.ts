import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { isAlive, unlessGone, writeWhole, type RunFolder } from '@unflake/lib-runners';

/**
 * A process that is killed cannot report its test's failure. So before the test runs, it writes down
 * what that failure would mean. That note is a stake, and another process acts on it if the writer
 * is found dead.
 */
export class Stakes<Stake> {
  private readonly path: string;
  private readonly own = new Map<object, string>();

  constructor(folder: RunFolder) {
    this.path = join(folder.path, 'stakes');
  }

  /** @param key identifies the test or hook. An earlier stake with the same key is replaced. */
  set(key: object, stake: Stake): void {
    const file = this.own.get(key) ?? join(this.path, prefixOf(threadId) + randomUUID());
    this.own.set(key, file);
    unlessGone(() => {
      try {
        mkdirSync(this.path);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      }
      writeWhole(file, JSON.stringify(stake));
    });
  }

  /** Without a key, it withdraws all of this object's stakes. */
  withdraw(key?: object): void {
    for (const each of key ? [key] : [...this.own.keys()]) {
      const file = this.own.get(each);
      if (file) rmSync(file, { force: true });
      this.own.delete(each);
    }
  }

  /**
   * A stake is removed only after `act`, so that no process can look between the two and see neither.
   * @param endedThread a worker thread of this process, whose end no process id would show
   */
  collectFromTheDead(act: (stake: Stake) => void, endedThread?: number): void {
    if (!existsSync(this.path)) return;
    for (const name of unlessGone(() => readdirSync(this.path)) ?? []) {
      const hasEnded = endedThread !== undefined && name.startsWith(prefixOf(endedThread));
      if (name.endsWith('.tmp') || (!hasEnded && isAlive(parseInt(name, 10)))) continue;
      const file = join(this.path, name);
      unlessGone(() => act(JSON.parse(readFileSync(file, 'utf8')) as Stake));
      rmSync(file, { force: true });
    }
  }
}

function prefixOf(thread: number): string {
  return `${process.pid}-${thread}-`;
}
