import { relative } from 'node:path';
import { projectRequire } from '@unflake/lib-runners';
import { Bail } from '../../core/bail.ts';
import { inheritedFolder } from '../../core/main-process.ts';
import { registry } from '../../registry.ts';
import type { Environment } from './api.ts';
import { Follower } from './follower.ts';

type TestRunner = (
  globalConfig: unknown,
  config: { rootDir: string },
  environment: Environment,
  runtime: unknown,
  testPath: string,
  ...rest: unknown[]
) => Promise<unknown>;

/**
 * Jest's `testRunner` gets each file's environment, be it the config's or a docblock's. This one
 * listens to that environment's events, and leaves the rest to jest-circus.
 */
export const runTestFile: TestRunner = (
  globalConfig,
  config,
  environment,
  runtime,
  testPath,
  ...rest
) => {
  const settings = registry(environment.global);
  const bail = new Bail(inheritedFolder(), settings);
  const follower = new Follower(bail, environment, settings, relative(config.rootDir, testPath));
  settings.adapter = follower.adapter();

  const theirs = environment.handleTestEvent?.bind(environment);
  environment.handleTestEvent = (event, state) => {
    follower.handle(event, state);
    return theirs?.(event, state);
  };

  const circus = projectRequire()(process.env.UNFLAKE_BAIL_CIRCUS!) as TestRunner & {
    default?: TestRunner;
  };
  return (circus.default ?? circus)(globalConfig, config, environment, runtime, testPath, ...rest);
};
