import { builtFile } from '@unflake/lib-runners';
import { sharedStopFile } from '../../core/shared-stop.ts';
import { checkBailOptions, type BailOptions } from '../../options.ts';
import { FOLDER_KEY, RULE_KEY } from './messages.ts';
import { BailReporter } from './reporter.ts';
import { checkVersion, findVersion } from './version.ts';

interface Provider {
  provide(key: string, value: unknown): void;
}

interface Context {
  vitest: Provider & { version: string; config: { reporters: unknown[] } };
  project: Provider & { config: { runner?: string; browser?: { enabled?: boolean } } };
}

/** The plugin for a Vitest config: `plugins: [bail()]`. */
export function bail(options?: BailOptions): {
  name: string;
  configResolved(config: { root: string }): void;
  configureVitest(context: unknown): void;
} {
  checkBailOptions('bail', options);
  const when = options?.when;
  const runner = builtFile('vitest-runner.mjs');
  return {
    name: 'unflake-bail',
    configResolved({ root }) {
      // A build may share the config.
      const version = process.env.VITEST && findVersion(root);
      if (version) checkVersion(version);
    },
    configureVitest(context) {
      const { vitest, project } = context as Context;
      checkVersion(vitest.version);
      if (project.config.browser?.enabled) {
        throw new Error("@unflake/bail cannot work in Vitest's browser mode.");
      }
      if ((project.config.runner ?? runner) !== runner) {
        throw new Error(
          `@unflake/bail brings its own Vitest runner, but the config has one: ${project.config.runner}.`,
        );
      }
      // A bad UNFLAKE_BAIL_DIR fails once here, and not in every worker.
      sharedStopFile();
      project.config.runner = runner;
      const { rules } = reporterOf(vitest);
      if (when) project.provide(RULE_KEY, rules.push(when) - 1);
    },
  };
}

/** One for all projects. It is known by name, as each config may load a copy of this module. */
function reporterOf(vitest: Context['vitest']): BailReporter {
  const { reporters } = vitest.config;
  const existing = reporters.find((item) => item?.constructor.name === BailReporter.name);
  if (existing) return existing as BailReporter;
  const reporter = new BailReporter((folder) => vitest.provide(FOLDER_KEY, folder));
  reporters.push(reporter);
  return reporter;
}
