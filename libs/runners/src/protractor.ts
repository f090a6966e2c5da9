import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { loadedFiles, loadedModules, projectRequire } from './loaded-modules.ts';
import { startTimeOf } from './processes.ts';
import { RunFolder } from './run-folder.ts';

// Protractor's launcher loads no plugin, and tells a shard only its own files. What a plugin needs
// to know of the whole run is worked out again here.

/** The parts of a processed config from which the launcher plans a run. */
export interface LaunchConfig<Capabilities = object> {
  /** The command line's plain arguments. They are missing if a program called the launcher. */
  _?: string[];
  configDir: string;
  specs: string[];
  suite?: string;
  exclude?: string[];
  capabilities: Capabilities;
  multiCapabilities: Capabilities[];
  getMultiCapabilities?: () => Capabilities[] | PromiseLike<Capabilities[]>;
}

/** One capability's work: a list of files for each of its processes. */
export interface Queue {
  specLists: string[][];
}

export function isShard(): boolean {
  return process.send !== undefined && /[\\/]built[\\/]runnerCli\.js$/.test(process.argv[1] ?? '');
}

/** All that shards have in common is the launcher itself. */
export function launchersFolder<Entry>(user: string): RunFolder<Entry> {
  return RunFolder.open(user, process.ppid, startTimeOf(process.ppid));
}

/** Asks Protractor's own scheduler. It does not call `getMultiCapabilities`. */
export function schedule(config: LaunchConfig): Queue[] {
  const [ownFile] = loadedFiles(/\/built\/driverProviders\/driverProvider\.js$/);
  const { TaskScheduler } = createRequire(ownFile!)('../taskScheduler.js') as {
    TaskScheduler: new (config: LaunchConfig) => { taskQueues: Queue[] };
  };
  const all =
    config.multiCapabilities.length > 0 ? config.multiCapabilities : [config.capabilities];
  // The scheduler writes to them.
  const multiCapabilities = all.map((capabilities) => ({ ...capabilities }));
  return new TaskScheduler({ ...config, multiCapabilities }).taskQueues;
}

/** The run as the launcher planned it, before this process's own files replaced `specs`. */
export function launchersQueues(config: LaunchConfig): Queue[] {
  return schedule({ ...config, specs: specsArgument() ?? fileConfig(config).specs ?? [] });
}

/** @returns nothing if the launcher's input cannot be known from here */
export function countShards(config: LaunchConfig): number | undefined {
  if (!config._ || config.getMultiCapabilities) return undefined;
  return launchersQueues(config).reduce((sum, queue) => sum + queue.specLists.length, 0);
}

/** The config file's own settings, without those of the command line. */
export function fileConfig({ _: [file] = [], configDir }: LaunchConfig): Partial<LaunchConfig> {
  if (file)
    return (
      projectRequire()(resolve(configDir, basename(file))) as { config: Partial<LaunchConfig> }
    ).config;
  const own = (value: unknown, key: string): unknown =>
    Object.getOwnPropertyDescriptor(Object(value), key) && Reflect.get(value as object, key);
  // Without a name, it is known by the mark that Protractor leaves on it.
  const found = loadedModules<unknown>(/^(?!.*\/node_modules\/)/)
    .map((exports) => own(exports, 'config'))
    .find((config) => own(config, 'configDir') === configDir);
  return found ?? {};
}

function specsArgument(): string[] | undefined {
  const args = process.argv.flatMap((arg) =>
    arg.startsWith('--specs=') ? ['--specs', arg.slice('--specs='.length)] : arg,
  );
  const list = args.includes('--specs') ? args[args.indexOf('--specs') + 1] : undefined;
  return list?.split(',').map((pattern) => resolve(pattern));
}
