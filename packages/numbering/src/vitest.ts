import { requireVersion } from '@unflake/lib-runners';
import { failAtExit } from './core/exit.ts';
import { VITEST_FILES } from './core/host.ts';
import { resolveOptions, type NumberingOptions, type Settings } from './core/options.ts';
import { sortFiles } from './core/outline.ts';
import type { Vitest, VitestModule, VitestSuite, VitestTest } from './runners/vitest/api.ts';
import { Logs } from './runners/vitest/logs.ts';
import { VitestRun } from './runners/vitest/reporter.ts';
import { setupFlags } from './runners/vitest/rerun.ts';

/** A reporter for Vitest. */
export default class NumberedReporter {
  readonly #settings: Settings;
  #vitest!: Vitest;
  #logs!: Logs;
  #flags: string[] | undefined;
  #run: VitestRun | undefined;

  constructor(options?: NumberingOptions) {
    this.#settings = resolveOptions('The numbering reporter', options);
  }

  onInit(vitest: object): void {
    this.#vitest = vitest as Vitest;
    requireVersion('@unflake/numbering', 'Vitest', this.#vitest.version);
    this.#logs = new Logs(this.#vitest);
  }

  async onTestRunStart(toRun: readonly { moduleId: string }[]): Promise<void> {
    // All of the project's files count, so that a file filter or --shard moves no number.
    const all = [...(await this.#vitest.globTestSpecifications()), ...toRun];
    const files = sortFiles(all.map(({ moduleId }) => moduleId));
    this.#vitest.provide(VITEST_FILES, files);
    // In watch mode, the filters change and the command line does not.
    // (The build would leave `??=` on a private field as it is, which Node 14 cannot parse.)
    this.#flags = this.#flags ?? setupFlags(this.#vitest);
    this.#run = new VitestRun(this.#settings, files, toRun.length, this.#flags, this.#logs);
  }

  onTestModuleCollected(module: object): void {
    this.#run?.collected(module as VitestModule);
  }

  onTestCaseResult(test: object): void {
    this.#run?.testEnded(test as VitestTest);
  }

  onTestSuiteResult(suite: object): void {
    this.#run?.suiteEnded(suite as VitestSuite, (suite as VitestSuite).module);
  }

  onTestModuleEnd(module: object): void {
    this.#run?.suiteEnded(module as VitestModule, module as VitestModule);
  }

  onUserConsoleLog(log: { type: 'stdout' | 'stderr'; content: string }): void {
    this.#logs.add(log);
  }

  onWatcherStart(): void {
    process.stdout.write('Waiting for file changes. Press h for help, or q to quit.\n');
  }

  onTestRunEnd(modules: readonly object[], errors: readonly object[], reason: string): void {
    if (modules.length + errors.length === 0) {
      this.#vitest.logger.printNoTestFound(this.#vitest.filenamePattern);
    }
    if (this.#run?.end(modules as VitestModule[], errors, reason)) failAtExit(() => true);
  }
}
