import { relative } from 'node:path';
import { digest, projectRequire, type RunFolder } from '@unflake/lib-runners';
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
export const runTestFile: TestRunner = async (
  globalConfig,
  config,
  environment,
  runtime,
  testPath,
  ...rest
) => {
  const settings = registry(environment.global);
  const folder = inheritedFolder();
  const bail = new Bail(folder, settings);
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
  const onExit = (code: number): void => {
    if (folder && willRunAgain(folder, testPath, code)) bail.survived();
  };
  process.once('exit', onExit);
  try {
    const run = circus.default ?? circus;
    return await run(globalConfig, config, environment, runtime, testPath, ...rest);
  } finally {
    process.off('exit', onExit);
  }
};

/** When a worker exits with an ordinary error code, Jest gives its file to a new one, up to three times. */
function willRunAgain(folder: RunFolder, file: string, exitCode: number): boolean {
  if (!process.send || [0, 137, 143].includes(exitCode)) return false;
  const notes = [1, 2, 3].map((time) => `exit-${time}-${digest(file)}`);
  const unused = notes.find((note) => folder.read(note) === undefined);
  if (unused) folder.write(unused, '');
  return unused !== undefined;
}
