import { createHash, randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { readIfThere, writeOnce } from './files.ts';
import { summarize, type Tally } from './summary.ts';

/** Where the processes of one run, on one machine, leave word for each other. */
export class RunFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  /**
   * Processes that give the same arguments get the same folder.
   * @param owner the process that lasts as long as the run
   * @param unique tells this run from any other whose owner had the same id
   */
  static open(owner: number = process.pid, unique: string = randomUUID()): RunFolder {
    // Containers may share a temporary folder, though not their process ids.
    const prefix = `unflake-bail-${digest(hostname())}-`;
    removeAbandoned(prefix);
    const path = join(tmpdir(), `${prefix}${owner}-${digest(unique)}`);
    mkdirSync(path, { recursive: true, mode: 0o700 });
    if (process.getuid && lstatSync(path).uid !== process.getuid()) {
      throw new Error(`${path} belongs to another user, so this run cannot use it.`);
    }
    return new RunFolder(path);
  }

  read(name: 'stop' | 'shards'): string | undefined {
    return readIfThere(join(this.path, name));
  }

  write(name: 'stop' | 'shards', text: string): void {
    writeOnce(join(this.path, name), text);
  }

  addTally(tally: Tally): void {
    writeOnce(join(this.path, `${randomUUID()}.json`), JSON.stringify(tally));
  }

  tallyCount(): number {
    return this.tallyFiles().length;
  }

  summary(): string | undefined {
    const tallies = this.tallyFiles().map(
      (name) => JSON.parse(readFileSync(join(this.path, name), 'utf8')) as Tally,
    );
    return summarize(this.read('stop'), tallies);
  }

  /** Removes the folder. If two processes try at once, the rename lets only one through. */
  close(): string | undefined {
    const closing = new RunFolder(`${this.path}-closing`);
    renameSync(this.path, closing.path);
    try {
      return closing.summary();
    } finally {
      closing.remove();
    }
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true });
  }

  private tallyFiles(): string[] {
    return readdirSync(this.path).filter((name) => name.endsWith('.json'));
  }
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}

/** A killed run cannot clean up after itself. */
function removeAbandoned(prefix: string): void {
  for (const name of readdirSync(tmpdir())) {
    if (!name.startsWith(prefix) || !isGone(parseInt(name.slice(prefix.length), 10))) continue;
    try {
      new RunFolder(join(tmpdir(), name)).remove();
    } catch {
      // It is another user's, and harms nothing.
    }
  }
}

function isGone(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
