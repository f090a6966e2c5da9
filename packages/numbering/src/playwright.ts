import { requirePlaywright } from '@unflake/lib-runners';
import { resolveOptions, type NumberingOptions } from './core/options.ts';
import type { Config, Preprocess, Suite, TestCase, TestResult } from './runners/playwright/api.ts';
import { PlaywrightRun } from './runners/playwright/reporter.ts';

/** The options that Playwright adds to the user's. */
const PLAYWRIGHTS_OWN = /^(_.*|configDir|onlyFailures)$/;

/** A reporter for Playwright Test. */
export default class NumberedReporter {
  readonly #run: PlaywrightRun;
  #quiet = false;

  constructor(options: NumberingOptions = {}) {
    requirePlaywright('@unflake/numbering');
    const given = Object.entries(options).filter(([name]) => !PLAYWRIGHTS_OWN.test(name));
    this.#run = new PlaywrightRun(
      resolveOptions('The numbering reporter', Object.fromEntries(given)),
    );
  }

  printsToStdio(): boolean {
    return true;
  }

  preprocess(run: object): Promise<void> {
    return Promise.resolve(this.#run.select(run as Preprocess));
  }

  onBegin(config: object, suite: object): void {
    this.#quiet = (config as Config).quiet;
    this.#run.begin(config as Config, suite as Suite);
  }

  onTestEnd(test: object, result: object): void {
    this.#run.testEnded(test as TestCase, result as TestResult);
  }

  /** Playwright leaves it to the reporter to print what tests log. */
  onStdOut(chunk: string | Uint8Array): void {
    if (!this.#quiet) process.stdout.write(chunk);
  }

  onStdErr(chunk: string | Uint8Array): void {
    if (!this.#quiet) process.stderr.write(chunk);
  }

  onError(error: object): void {
    this.#run.failed(error);
  }

  onEnd({ status }: { status: string }): Promise<{ status: 'failed' } | undefined> {
    return Promise.resolve(this.#run.end(status) ? { status: 'failed' } : undefined);
  }
}
