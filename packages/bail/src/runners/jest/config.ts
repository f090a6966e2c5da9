import { createRequire } from 'node:module';
import { badInput, isThenable } from '@unflake/lib-input';
import { builtFile, loadedFiles, requireVersion } from '@unflake/lib-runners';
import { openRun } from '../../core/main-process.ts';

interface Config {
  testRunner?: string;
  projects?: (string | Config)[];
  watchPlugins?: unknown[];
}

/**
 * Adds `@unflake/bail` to a Jest config: an object, a promise of one, or a function that returns
 * either. The config's environment and reporters stay as they are.
 *
 * @example
 * module.exports = withBail({ testEnvironment: 'jsdom' });
 */
export function withBail<JestConfig extends object>(config: JestConfig): JestConfig {
  if (typeof config === 'function') {
    return ((...args: unknown[]) =>
      withBail((config as (...args: unknown[]) => object)(...args))) as JestConfig;
  }
  if (isThenable(config)) return config.then((value) => withBail(value as object)) as JestConfig;
  if (typeof config !== 'object' || config === null || Array.isArray(config)) {
    throw badInput('The argument of withBail', "Jest's config", config);
  }
  joinJest();
  const { watchPlugins = [] } = config as Config;
  return {
    ...config,
    ...withOurRunner(config),
    watchPlugins: [...watchPlugins, builtFile('jest-watch.cjs')],
  };
}

function withOurRunner(config: Config): Config {
  const ours = builtFile('jest-runner.cjs');
  const { testRunner = ours, projects } = config;
  if (testRunner !== ours && !/jest-circus/.test(testRunner)) {
    throw new Error(
      `@unflake/bail needs jest-circus, but the config's testRunner is ${testRunner}.`,
    );
  }
  const inline = projects?.map((project) =>
    typeof project === 'string' ? project : withOurRunner(project),
  );
  return { ...config, ...(inline && { projects: inline }), testRunner: ours };
}

/** Editors and linters read the config too, with no Jest and no run. */
function joinJest(): void {
  const [file] = loadedFiles(/\/jest-config\/build\/index\.js$/);
  if (file === undefined) return;
  const jestsRequire = createRequire(file);
  const { version } = jestsRequire('../package.json') as { version: string };
  requireVersion('@unflake/bail', 'Jest', version);
  process.env.UNFLAKE_BAIL_CIRCUS = jestsRequire.resolve('jest-circus/runner');
  openRun();
}
