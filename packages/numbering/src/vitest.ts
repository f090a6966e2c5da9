import { failAtExit } from './core/exit.ts';
import { VITEST_FILES } from './core/host.ts';
import { resolveOptions, type NumberingOptions, type Settings } from './core/options.ts';
import { sortFiles } from './core/outline.ts';
import type { Vitest, VitestModule, VitestSuite, VitestTest } from './runners/vitest/api.ts';
import { VitestRun } from './runners/vitest/reporter.ts';

/** A reporter for Vitest. */
export default class NumberedReporter {
  readonly #settings: Settings;
  #vitest!: Vitest;
  #run: VitestRun | undefined;

  constructor(options?: NumberingOptions) {
    this.#settings = resolveOptions('The numbering reporter', options);
  }

  onInit(vitest: object): void {
    this.#vitest = vitest as Vitest;
  }

  async onTestRunStart(toRun: readonly { moduleId: string }[]): Promise<void> {
    // All of the project's files count, so that a file filter or --shard moves no number.
    const all = [...(await this.#vitest.globTestSpecifications()), ...toRun];
    const files = sortFiles(all.map(({ moduleId }) => moduleId));
    this.#vitest.provide(VITEST_FILES, files);
    this.#run = new VitestRun(this.#settings, files, toRun.length);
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

  /** Vitest leaves it to the reporter to print what tests log. */
  onUserConsoleLog({ type, content }: { type: 'stdout' | 'stderr'; content: string }): void {
    if (this.#vitest.config.silent !== true) process[type].write(content);
  }

  onTestRunEnd(modules: readonly object[], errors: readonly object[], reason: string): void {
    if (this.#run?.end(modules as VitestModule[], errors, reason)) failAtExit(() => true);
  }
}
