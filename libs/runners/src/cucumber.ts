import { resolve } from 'node:path';
import { loadedFiles, projectRequire } from './loaded-modules.ts';

/** The public API of the Cucumber that is running. Steps added to another copy would never run. */
export function findCucumber<Api extends { version?: string }>(): Api | undefined {
  const [file] = loadedFiles(/\/lib\/support_code_library_builder\/index\.js$/);
  return file === undefined
    ? undefined
    : (projectRequire()(resolve(file, '../../index.js')) as Api);
}

export interface CucumberOptions {
  format?: string | string[];
  require?: string | string[];
  import?: string | string[];
}

/** The parts of Protractor's config that protractor-cucumber-framework reads. */
export interface CucumberConfig {
  framework: string;
  frameworkPath?: string;
  cucumberOpts?: CucumberOptions;
  capabilities: object;
}

export function runsCucumber({
  framework,
  frameworkPath = '',
  cucumberOpts,
}: CucumberConfig): boolean {
  return framework === 'custom' && (cucumberOpts !== undefined || /cucumber/i.test(frameworkPath));
}

/** The options that hold this list. A capability's own list replaces that of the config. */
export function cucumberOptionsFor(
  config: CucumberConfig,
  list: keyof CucumberOptions,
): CucumberOptions {
  const own = (config.capabilities as Pick<CucumberConfig, 'cucumberOpts'>).cucumberOpts;
  return own?.[list] === undefined ? (config.cucumberOpts ??= {}) : own;
}
