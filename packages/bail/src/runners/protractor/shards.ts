import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { RunFolder } from '../../core/run-folder.ts';

export interface ProcessedConfig {
  /** The command line's plain arguments. Absent when a program called the launcher. */
  _?: string[];
  framework?: string;
  capabilities?: object;
  multiCapabilities?: object[];
  getMultiCapabilities?: unknown;
}

interface Internals {
  ConfigParser: new () => { addFileConfig(file: string): { getConfig(): { specs?: string[] } } };
  TaskScheduler: new (config: object) => { numTasksOutstanding(): number };
}

export function isShard(): boolean {
  return process.send !== undefined && /[\\/]runnerCli\.js$/.test(process.argv[1] ?? '');
}

/** The launcher loads no plugins, so all that its shards have in common is the launcher itself. */
export function openLaunchersFolder(): RunFolder {
  return RunFolder.open(process.ppid, startTimeOf(process.ppid));
}

function startTimeOf(pid: number): string {
  if (process.platform === 'linux') {
    // The 22nd field. The 2nd is a name in brackets, which may hold spaces.
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    return stat.slice(stat.lastIndexOf(')') + 2).split(' ')[19]!;
  }
  const [program, ...args] =
    process.platform === 'win32'
      ? ['powershell', '-NoProfile', '-Command', `(Get-Process -Id ${pid}).StartTime.Ticks`]
      : ['ps', '-o', 'lstart=', '-p', String(pid)];
  return execFileSync(program, args, { encoding: 'utf8' });
}

/** Asks Protractor's own scheduler, if the launcher's input can be known from here. */
export function countShards(config: ProcessedConfig): number | undefined {
  if (!config._ || config.getMultiCapabilities) return undefined;
  try {
    const load = createRequire(process.argv[1]!);
    const { ConfigParser } = load('./configParser') as Internals;
    const { TaskScheduler } = load('./taskScheduler') as Internals;
    // The shard's own files have replaced `specs` in its config.
    const specs =
      specsOnCommandLine() ??
      new ConfigParser().addFileConfig(config._[0] ?? 'protractor.conf.js').getConfig().specs;
    const all = config.multiCapabilities?.length ? config.multiCapabilities : [config.capabilities];
    const multiCapabilities = all.map((capabilities) => ({ ...capabilities }));
    return new TaskScheduler({ ...config, specs, multiCapabilities }).numTasksOutstanding();
  } catch {
    return undefined;
  }
}

function specsOnCommandLine(): string[] | undefined {
  const patterns = process.argv.flatMap((argument, index) => {
    if (argument === '--specs') return process.argv[index + 1] ?? [];
    return argument.startsWith('--specs=') ? argument.slice('--specs='.length) : [];
  });
  if (patterns.length === 0) return undefined;
  return patterns.flatMap((list) => list.split(',')).map((pattern) => resolve(pattern));
}

/** The whole run's summary for the last shard to end; if none can know, the summary so far. */
export function summaryForShard(folder: RunFolder): string | undefined {
  try {
    const shards = folder.read('shards');
    if (shards === 'unknown') return folder.summary();
    return folder.tallyCount() >= Number(shards ?? Infinity) ? folder.close() : undefined;
  } catch (error) {
    // Another shard ended at the same moment, and has closed the folder.
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}
