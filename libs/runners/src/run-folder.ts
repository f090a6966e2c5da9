import { createHash, randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { readIfThere, unlessGone, writeOnce, writeWhole } from './files.ts';
import { isAlive } from './processes.ts';

/** Where the processes of one run, on one machine, leave word for each other. */
export class RunFolder<Entry = unknown> {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  /**
   * Processes that give the same arguments get the same folder.
   * @param user the package that it is for
   * @param owner the process that lasts as long as the run
   * @param unique tells this run from any other whose owner had the same id
   */
  static open<Entry>(
    user: string,
    owner: number = process.pid,
    unique: string = randomUUID(),
  ): RunFolder<Entry> {
    // Containers may share a temporary folder, though not their process ids.
    const prefix = `unflake-${user}-${digest(hostname())}-`;
    removeAbandoned(prefix);
    const path = join(tmpdir(), `${prefix}${owner}-${digest(unique)}`);
    mkdirSync(path, { recursive: true, mode: 0o700 });
    if (process.getuid && lstatSync(path).uid !== process.getuid()) {
      throw new Error(`${path} belongs to another user, so this run cannot use it.`);
    }
    return new RunFolder(path);
  }

  read(note: string): string | undefined {
    return unlessGone(() => readIfThere(join(this.path, note)));
  }

  /** Leaves an existing note alone. */
  write(note: string, text: string): void {
    writeOnce(join(this.path, note), text);
  }

  /** Adds an entry, or replaces the one with this id. */
  put(entry: Entry, id: string = randomUUID()): void {
    writeWhole(join(this.path, `${id}.json`), JSON.stringify(entry));
  }

  /** @returns none once the folder is closed */
  entries(): Entry[] {
    const read = (name: string): Entry =>
      JSON.parse(readFileSync(join(this.path, name), 'utf8')) as Entry;
    const isEntry = (name: string): boolean => name.endsWith('.json');
    return unlessGone(() => readdirSync(this.path).filter(isEntry).map(read)) ?? [];
  }

  /** Removes the folder after a last look. Of processes that try at once, one gets the look. */
  close<Result>(look: (folder: RunFolder<Entry>) => Result): Result | undefined {
    const closing = new RunFolder<Entry>(`${this.path}-closing`);
    if (!unlessGone(() => (renameSync(this.path, closing.path), true))) return undefined;
    try {
      return look(closing);
    } finally {
      closing.remove();
    }
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true });
  }
}

/** Any text, as part of a file's name. */
export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}

/** A killed run cannot clean up after itself. */
function removeAbandoned(prefix: string): void {
  for (const name of readdirSync(tmpdir())) {
    if (!name.startsWith(prefix) || isAlive(parseInt(name.slice(prefix.length), 10))) continue;
    try {
      new RunFolder(join(tmpdir(), name)).remove();
    } catch {
      // It is another user's, and harms nothing.
    }
  }
}
