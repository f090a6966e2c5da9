import { relative } from 'node:path';
import {
  countShards,
  fileConfig,
  launchersQueues,
  schedule,
  type CucumberConfig,
  type LaunchConfig,
  type Queue,
} from '@unflake/lib-runners';
import { LAUNCH } from '../../core/launch.ts';
import { sortFiles, type FilePlace } from '../../core/outline.ts';

export interface Capabilities {
  browserName?: string;
  logName?: string;
  name?: string;
  version?: string;
  platform?: string;
  shardTestFiles?: boolean;
}

export interface Config extends LaunchConfig<Capabilities>, Omit<CucumberConfig, 'capabilities'> {
  jasmineNodeOpts: { print?: () => void };
  mochaOpts: { reporter?: unknown };
}

/** This process's part in the whole run. */
export interface Plan {
  file?: FilePlace;
  /** In the order of their numbers. */
  files: string[];
  /** How many processes the run has, if that can be known. */
  processes?: number;
  /** Set if the run has several. */
  capability?: string;
}

export async function planRun(given: Config): Promise<Plan> {
  const multiCapabilities = (await given.getMultiCapabilities?.()) ?? given.multiCapabilities;
  const config = { ...given, multiCapabilities, getMultiCapabilities: undefined };
  const { specs = [], suite, exclude } = fileConfig(config);
  const everything = schedule({ ...config, specs, suite, exclude });
  const queues = launchersQueues(config);
  // The config file's own list comes first, so that --specs and --suite move no number.
  const files = [...new Set([...filesOf(everything), ...filesOf(queues)])];
  return {
    file: config.capabilities.shardTestFiles
      ? placeOf(withoutLine(config.specs[0]!), files)
      : undefined,
    files,
    processes: countShards(config),
    capability: queues.length > 1 ? nameOf(config.capabilities) : undefined,
  };
}

function filesOf(queues: Queue[]): string[] {
  return sortFiles(queues.flatMap((queue) => queue.specLists.flat().map(withoutLine)));
}

/** A feature may be given as `shop.feature:12`. */
function withoutLine(spec: string): string {
  return spec.replace(/(:\d+)+$/, '');
}

function placeOf(file: string, files: string[]): FilePlace {
  const index = files.indexOf(file);
  if (index >= 0) return { index, title: relative(LAUNCH.folder, file) };
  throw new Error(`${file} cannot be numbered, because the config file's specs do not list it.`);
}

function nameOf({ logName, name, browserName, version, platform }: Capabilities): string {
  return logName ?? [browserName, version, platform, name].filter(Boolean).join(' ');
}
