export { readIfThere, writeOnce } from './files.ts';
export { loadedModules, projectRequire } from './loaded-modules.ts';
export { isAlive } from './processes.ts';
export {
  countShards,
  fileConfig,
  isShard,
  launchersFolder,
  launchersQueues,
  schedule,
  type LaunchConfig,
  type Queue,
} from './protractor.ts';
export { Roll, type Member } from './roll.ts';
export { RunFolder } from './run-folder.ts';
