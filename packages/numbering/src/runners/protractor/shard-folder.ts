import { execFileSync } from 'node:child_process';
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdir,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Where the shards of one launcher leave their records for each other, one file each. */
export class ShardFolder<Entry> {
  private readonly path = join(tmpdir(), `unflake-numbering-${process.ppid}-${launcherStart()}`);
  private readonly file = join(this.path, `${process.pid}-${Date.now()}.json`);

  /** Takes this shard's record away, and the folder too if that was the last. */
  withdraw(): void {
    rmSync(this.file, { force: true });
    rmdir(this.path, () => {});
  }

  write(entry: Entry): void {
    try {
      writeFileSync(`${this.file}.part`, JSON.stringify(entry), { flag: 'wx' });
    } catch (error) {
      if (!isGone(error)) throw error;
      mkdirSync(this.path, { recursive: true, mode: 0o700 });
      return this.write(entry);
    }
    const { uid } = lstatSync(this.path);
    if (uid !== (process.getuid?.() ?? uid)) throw new Error(`${this.path} is another user's.`);
    renameSync(`${this.file}.part`, this.file);
  }

  /** @returns nothing once a shard has claimed the folder */
  readAll(): Entry[] {
    try {
      return readdirSync(this.path)
        .filter((name) => name.endsWith('.json'))
        .map((name) => JSON.parse(readFileSync(join(this.path, name), 'utf8')) as Entry);
    } catch (error) {
      if (isGone(error)) return [];
      throw error;
    }
  }

  /** Removes the folder. Of shards that try at the same moment, exactly one gets true. */
  claim(): boolean {
    const claimed = `${this.path}-claimed`;
    try {
      renameSync(this.path, claimed);
    } catch (error) {
      if (isGone(error)) return false;
      throw error;
    }
    rmSync(claimed, { recursive: true, force: true });
    return true;
  }
}

function isGone(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT';
}

/** Process ids come round again, and a run must not pick up what a killed one left behind. */
function launcherStart(): string {
  const { platform, ppid } = process;
  try {
    if (platform === 'linux') {
      const stat = readFileSync(`/proc/${ppid}/stat`, 'utf8');
      return stat.slice(stat.lastIndexOf(')') + 2).split(' ')[19]!;
    }
    const ask = (program: string, ...args: string[]): string =>
      execFileSync(program, args, { encoding: 'utf8' }).replace(/\W/g, '');
    return platform === 'win32'
      ? ask('powershell', '-NoProfile', '-Command', `(Get-Process -Id ${ppid}).StartTime.Ticks`)
      : ask('ps', '-o', 'lstart=', '-p', String(ppid));
  } catch {
    return 'unknown';
  }
}
