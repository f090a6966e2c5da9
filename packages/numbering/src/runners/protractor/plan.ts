import { createRequire } from 'node:module';
import { relative, resolve } from 'node:path';
import { sortFiles, type FilePlace } from '../../core/outline.ts';
import { loadedFiles, loadedModules } from '../loaded-modules.ts';

export interface Capabilities {
  browserName?: string;
  logName?: string;
  name?: string;
  version?: string;
  platform?: string;
  shardTestFiles?: boolean;
}

export interface Config {
  /** The command line's plain arguments. They are missing if a program started the launcher. */
  _?: string[];
  configDir: string;
  framework: string;
  specs: string[];
  suite?: string;
  exclude?: string[];
  capabilities: Capabilities;
  multiCapabilities: Capabilities[];
  getMultiCapabilities?: () => Capabilities[] | PromiseLike<Capabilities[]>;
  jasmineNodeOpts: { print?: () => void };
  mochaOpts: { reporter?: unknown };
}

interface Queue {
  capabilities: Capabilities;
  specLists: string[][];
}

/** This process's part in the whole run. */
export interface Plan {
  file?: FilePlace;
  fileCount: number;
  /** How many processes the run has, if that can be known. */
  processes?: number;
  /** Set if the run has several. */
  capability?: string;
}

/** The launcher loads no plugin and tells a shard only its own files, so we redo its planning. */
export async function planRun(config: Config): Promise<Plan> {
  const listed = (await config.getMultiCapabilities?.()) ?? config.multiCapabilities;
  const multiCapabilities = listed.length > 0 ? listed : [config.capabilities];
  const { specs = [], suite, exclude } = configFile(config);
  const everything = { ...config, multiCapabilities, specs, suite, exclude };
  const queues = schedule({ ...config, multiCapabilities, specs: specsArgument() ?? specs });
  // The config file's own list comes first, so that --specs and --suite move no number.
  const files = [...new Set([...filesOf(schedule(everything)), ...filesOf(queues)])];
  const processes = queues.reduce((sum, queue) => sum + queue.specLists.length, 0);
  return {
    file: config.capabilities.shardTestFiles ? placeOf(config.specs[0]!, files) : undefined,
    fileCount: files.length,
    processes: config._ ? processes : undefined,
    capability: queues.length > 1 ? nameOf(config.capabilities) : undefined,
  };
}

function schedule(config: Config): Queue[] {
  const [ownFile] = loadedFiles(/\/built\/driverProviders\/driverProvider\.js$/);
  const { TaskScheduler } = createRequire(ownFile!)('../taskScheduler.js') as {
    TaskScheduler: new (config: Config) => { taskQueues: Queue[] };
  };
  return new TaskScheduler(config).taskQueues;
}

/** Protractor marks the object that it took from the config file with `configDir`. */
function configFile({ configDir }: Config): Partial<Config> {
  const own = (value: unknown, key: string): unknown =>
    Object.hasOwn(Object(value) as object, key) ? Reflect.get(value as object, key) : undefined;
  const found = loadedModules<unknown>(/^(?!.*\/node_modules\/)/)
    .map((exports) => own(exports, 'config'))
    .find((config) => own(config, 'configDir') === configDir);
  return found ?? {};
}

function specsArgument(): string[] | undefined {
  const args = process.argv.flatMap((arg) =>
    arg.startsWith('--specs=') ? ['--specs', arg.slice(8)] : arg,
  );
  const index = args.indexOf('--specs');
  return index < 0 ? undefined : args[index + 1]?.split(',').map((pattern) => resolve(pattern));
}

function filesOf(queues: Queue[]): string[] {
  return sortFiles(queues.flatMap((queue) => queue.specLists.flat()));
}

function placeOf(file: string, files: string[]): FilePlace {
  const index = files.indexOf(file);
  if (index >= 0) return { index, title: relative('', file) };
  throw new Error(`${file} cannot be numbered, because the config file's specs do not list it.`);
}

function nameOf({ logName, name, browserName, version, platform }: Capabilities): string {
  return logName ?? [browserName, version, platform, name].filter(Boolean).join(' ');
}
