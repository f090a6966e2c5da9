import { randomUUID } from 'node:crypto';
import { isAlive } from './processes.ts';
import type { RunFolder } from './run-folder.ts';

/** What one process has said of itself. */
export type Member<Facts> = Facts & { pid: number; ended: boolean };

const SIZE = 'size';

/** Lets a run's processes find out which of them is the last to end, with no one above them. */
export class Roll<Facts extends object> {
  readonly folder: RunFolder<Member<Facts>>;
  private readonly id = randomUUID();
  private readonly own: Member<Facts>;

  /** Signs on at once, so that this process counts even if it is killed. */
  constructor(folder: RunFolder<Member<Facts>>, facts: Facts) {
    this.folder = folder;
    this.own = { ...facts, pid: process.pid, ended: false };
    this.update({});
  }

  /** How many processes the run has. Until one of them says, none is the last. */
  get size(): number | undefined {
    return Number(this.folder.read(SIZE)) || undefined;
  }

  expect(size: number): void {
    this.folder.write(SIZE, String(size));
  }

  update(facts: Partial<Facts>): void {
    this.folder.put(Object.assign(this.own, facts), this.id);
  }

  /** Signs off. The last process to do so gets a look at the folder, which is then removed. */
  leave<Result>(look: (folder: RunFolder<Member<Facts>>) => Result): Result | undefined {
    this.own.ended = true;
    this.update({});
    const members = this.folder.entries();
    if (members.length < (this.size ?? Infinity)) return undefined;
    if (members.some(({ ended, pid }) => !ended && isAlive(pid))) return undefined;
    return this.folder.close(look);
  }
}
