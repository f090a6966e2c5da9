export { builtFile } from './built-file.ts';
export { cucumberOptionsFor, findCucumber, runsCucumber, type CucumberConfig } from './cucumber.ts';
export { readIfThere, unlessGone, writeOnce, writeWhole } from './files.ts';
export { GROUP_MARK, GROUP_TAGS, groupSuites } from './groups.ts';
export { loadedFiles, loadedModules, projectRequire } from './loaded-modules.ts';
export { loadedMochas } from './mocha.ts';
export { playwrightFile, requirePlaywright } from './playwright.ts';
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
export { digest, RunFolder } from './run-folder.ts';
export { requireVersion } from './versions.ts';
